package instances

import (
	"fmt"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/foreign"
	"tabuloom/instances/internal/title"
	"tabuloom/models"
)

// followTitle makes the instance what a title such as P2||Cmax says, and names what it cannot follow. Flags overrule a title.
func (r request) followTitle(loaded *Loaded, margins string) (*Loaded, error) {
	stated := title.Find(margins)
	quoted := draft.Quote(stated.Text)
	if r.options.Problem == "" && r.options.Machines == 0 && stated.Problem != "" {
		if stated.Problem == title.OpenShop {
			return nil, foreign.OpenShop
		}
		if parallel := r.readAsParallel(loaded.Instance, stated); parallel != nil {
			parallel.note("read the jobs for %d parallel machines, as %s says; --problem %s overrules that",
				len(parallel.Instance.Machines), quoted, loaded.Instance.Problem)
			return parallel, nil
		}
		if in := loaded.Instance; !bearsOut(in, stated) {
			loaded.leaveOut("the file says %s, but is read as %s on %s; --problem and --machines change that",
				quoted, in.Problem, draft.Counted(len(in.Machines), "machine"))
		}
	}
	if stated.Unused != nil {
		loaded.leaveOut("%s asks for %s, which tabuloom does not model", quoted, strings.Join(stated.Unused, " and "))
	}
	if stated.Criterion != "" && loaded.Instance.Objective == "" && !r.options.Fuzzify {
		loaded.takeObjective(stated)
	}
	// A sentence may go on, or be one of several tasks, so it only gets a note.
	if words, objective := title.Aim(margins); words != "" && objective != objectiveOf(loaded.Instance) {
		loaded.note("the file says %s: --objective %s asks for that", draft.Quote(words), objective)
	}
	return loaded, nil
}

// readAsParallel reads again a list, or a matrix of times, whose title speaks of parallel machines. Else it returns nil.
func (r request) readAsParallel(in *models.Instance, stated title.Statement) *Loaded {
	switch {
	case stated.Problem != models.Parallel || in.HasChoices():
		return nil
	case in.Problem == models.Single && stated.Identical && stated.Machines > 1:
		r.options.Machines = stated.Machines
	case len(in.Machines) > 1 && (stated.Machines == 0 || stated.Machines == len(in.Machines)):
		r.options.Problem = models.Parallel
	default:
		return nil
	}
	parallel, _ := r.read()
	if parallel == nil || parallel.Instance.Problem != models.Parallel {
		return nil
	}
	return parallel
}

// bearsOut allows for shops whose numbers make them a special case, as a job shop with one route is.
func bearsOut(in *models.Instance, stated title.Statement) bool {
	shops := []string{models.FlowShop, models.JobShop, models.Flexible}
	isShop := slices.Contains(shops, stated.Problem) && slices.Contains(shops, in.Problem)
	isCounted := stated.Machines == 0 || stated.Machines == len(in.Machines) || in.Problem == models.Flexible
	return (in.Problem == stated.Problem || isShop || in.Problem == models.Flexible && stated.Problem == models.Parallel) && isCounted
}

func (l *Loaded) takeObjective(stated title.Statement) {
	with := *l.Instance
	with.Objective = stated.Objective
	if objective, err := models.ParseObjective(stated.Objective); err != nil || !with.Family().Takes(objective) || with.Validate() != nil {
		l.note("the objective %s of the title is not used; --objective chooses one", draft.Quote(stated.Criterion))
		return
	}
	l.Instance.Objective = stated.Objective
	l.note("took the objective %s from %s", stated.Objective, draft.Quote(stated.Text))
}

func (l *Loaded) note(format string, args ...any) {
	l.Notes = append(l.Notes, fmt.Sprintf(format, args...))
}

func (l *Loaded) leaveOut(format string, args ...any) {
	l.Instance.Partial = true
	l.note(format, args...)
}
