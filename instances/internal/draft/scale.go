package draft

import "math"

// scaler makes numbers whole by one power of ten.
type scaler struct {
	places     int8
	dropped    int8 // of the most places that a number can have, by rounding
	overflowed bool
	rounds     bool    // some number had too many places to be kept exactly
	sum        float64 // of all that were admitted, without their signs
}

func (s *scaler) admit(numbers ...Number) {
	for _, n := range numbers {
		s.places = max(s.places, n.roundedTo(mostPlaces-s.dropped).places)
		s.rounds = s.rounds || n.rounded
		s.sum += math.Abs(n.Float())
	}
}

func (s *scaler) scale(n Number) int64 {
	n = n.roundedTo(s.places)
	for range s.places - n.places {
		s.overflowed = s.overflowed || max(n.digits, -n.digits) > math.MaxInt64/10
		n.digits *= 10
	}
	return n.digits
}

// admit shows every number to its scaler, and counts the machines and the operations.
func (d *Draft) admit(times, weights *scaler) (machines, operations int) {
	machines = len(d.Machines)
	for j := range d.Jobs {
		job := &d.Jobs[j]
		times.admit(job.Release, job.Due)
		weights.admit(job.Weight)
		for _, operation := range job.Operations {
			times.admit(operation.Duration[:]...)
			machines = max(machines, operation.Machine+1)
			for _, choice := range operation.Choices {
				times.admit(choice.Duration[:]...)
				machines = max(machines, choice.Machine+1)
			}
			operations += max(len(operation.Choices), 1)
		}
	}
	admitSetups(times, d.Setups)
	return machines, operations
}

// roundLongDecimals gives numbers that cannot be exact anyway no more places than leave room for a weighted sum of times.
func (d *Draft) roundLongDecimals(times, weights *scaler) {
	const usualPlaces, mostPlacesOfBoth, room = 6, 12, 1 << 55
	if !times.rounds && !weights.rounds {
		return
	}
	for _, s := range []*scaler{times, weights} {
		if s.rounds {
			s.places = usualPlaces
		}
	}
	worst := d.horizon(times) * (weights.sum + float64(len(d.Jobs)))
	for places := times.places + weights.places; places > mostPlacesOfBoth || worst*math.Pow10(int(places)) > room; places-- {
		finest := If(times.rounds && (!weights.rounds || times.places > weights.places), times, weights)
		finest.places = max(finest.places-1, 0)
		if places == 0 {
			break
		}
	}
	for i, s := range []*scaler{times, weights} {
		if s.rounds {
			d.Note("rounded the %s to %s, as some have more than %d", If(i == 0, "times", "weights"),
				Counted(int(s.places), "decimal place"), mostPlaces)
		}
		*s = scaler{dropped: mostPlaces - s.places}
	}
	d.admit(times, weights) // 2.9999999999 is now whole
}

// horizon is about the most that a job can be late by. Only the farthest of the dates adds to it.
func (d *Draft) horizon(times *scaler) float64 {
	var dates, farthest float64
	for j := range d.Jobs {
		release, due := d.Jobs[j].Release.Float(), math.Abs(d.Jobs[j].Due.Float())
		dates += release + due
		farthest = max(farthest, release, due)
	}
	return times.sum - dates + float64(2*farthest)
}
