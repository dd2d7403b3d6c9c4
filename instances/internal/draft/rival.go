package draft

// Rival is another reading that fits the file. It wins if it alone gives a known benchmark.
type Rival struct {
	Choice
	Taken string // the reading that is taken otherwise
}

// TimesByMachine is the rival of reading a matrix of times in the order of the routes.
func TimesByMachine(hints Hints) *Rival {
	hints.Layout = ByMachine
	return &Rival{Choice{"a column of times for each machine", hints}, "that a job's times are in the order of its route"}
}

// CouldBeByMachine reports whether a job's times could as well be listed by machine, and would then differ.
func (d *Draft) CouldBeByMachine() (differs bool) {
	lastJob := make([]int, len(d.Machines))
	for j, job := range d.Jobs {
		if len(job.Operations) != len(d.Machines) {
			return false
		}
		for _, operation := range job.Operations {
			if lastJob[operation.Machine] == j+1 || len(operation.Choices) > 0 {
				return false
			}
			lastJob[operation.Machine] = j + 1
			differs = differs || job.Operations[operation.Machine].Duration != operation.Duration
		}
	}
	return differs
}

// SetDelivery gives a job the time q that it needs after its last machine, as the due date −q.
func (d *Draft) SetDelivery(job int, q Number) {
	q.digits = -q.digits
	d.Jobs[job].Due, d.Jobs[job].HasDue = q, true
	if d.Objective == "" {
		d.Objective = "Tmax"
		d.Note("a delivery time q is read as the due date -q, so that Tmax is the time of the last delivery")
	}
}
