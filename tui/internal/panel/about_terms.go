package panel

// This file has what each word and symbol on the panels means.

// tabsTerm holds for every panel.
var tabsTerm = Term{"+1, +2", "After the names in a box's top border: how many more panels share the box. Press tab to reach them."}

var oneMachineTerms = []Term{
	{"M1", "The machine. It does one job at a time, so only the order counts."},
	{"◆ due", "A due date: when the job should be finished."},
	{"cost", "What the job adds to the objective."},
	{"▂▆", "Under a job: what its lateness costs, or how late or early it is. The figure after \"up to\" is that of a full column."},
	{"━╱ late", "With a row a job (z): how late it is. Hatching is the part of it that is done after the due date."},
	{"weight", "How much the job matters: what a unit of its time costs."},
	{"··", "Time to spare, or time in which the machine is idle."},
}

var shopTerms = []Term{
	{"row", "A machine. It does one operation at a time; a gap is idle time."},
	{"colour", "A job. It has the same colour and label on every machine."},
	{"2/4", "The second of the four operations of the selected job (j)."},
}

var parallelTerms = []Term{
	{"row", "A machine, with the jobs that it has been given."},
	{"(9)", "How long the job takes there. It is written where the bar has room."},
	{"ends", "When the machine has done all its jobs."},
}

var criticalTerms = []Term{
	{"critical", "The vivid operations: a chain without gaps from start to end. Only a change on it can finish sooner."},
	{"blocks", "Critical operations that follow one another on one machine."},
}

var relaxedTerms = []Term{
	{"faded", "The machine has no order yet, and is taken to work on any number of jobs at once."},
	{"×× jobs clash", "Several jobs are on such a machine at the same time. The value in the border allows that."},
}

var crowdTerm = Term{"░▒█", "Where jobs are too many to draw, how busy the machine is. } zooms in."}

var lateTerms = []Term{
	{"◆ due", "A due date: when the job should be finished."},
	{"late +7", "The job is finished 7 after its due date. The list under the axis has the latest first."},
	{"╱╱", "Work that is done after the job's due date."},
	{"━", "With a row a job (z makes room, g switches): the time from the due date until the job is finished."},
	{"cost", "What the job adds to the objective."},
}

var setupTerm = Term{"╳╳ setups", "The machine is changed over for the next job, and does no work. The legend has the total time. " +
	"Where jobs are too many to draw, crosses take the setups' share of the row."}

var choiceTerm = Term{"› may take it", "The machines that can do the selected job or operation. Drag it to one, or press e and then a."}

var objectiveTerms = []Term{
	{"current", "The thin line: the cost where the search stands. It rises when a worse move is taken. A pale band spans many steps."},
	{"best", "The thick line: the lowest cost met so far. That schedule is the answer."},
	{"gap, +…%", "How far the best is above the dotted line. A log axis shows the gap in place of the cost."},
	{"optimum", "The dotted line: the lowest cost of all schedules. The search is not told it."},
	{"best known", "In its place, the lowest cost that anyone has published."},
	{"lower bound", "In its place, a cost that no schedule can be under. None need reach it."},
	{"log", "On such an axis, equal distances are equal factors: 1, 10, 100. y and Y switch the axes."},
	{"┊", "A change that you made."},
	{"↑ peak", "The highest cost, where it is cut off to leave room for the rest."},
	{"timeline", "The line at the foot of the screen: the whole run. • is a new best, ◆ a change and │ a fresh start. Drag it to go back."},
}

var raceTerms = []Term{
	{"1 2 3", "The lanes. Press a number to steer that one."},
	{"evaluations", "How many schedules have had their cost worked out: a fair measure of effort across methods."},
}

var gaugeTerms = []Term{
	{"so far", "Its past. ● is now."},
	{"planned", "Its future, if you change nothing."},
	{"worse taken", "Of the moves that would make things worse, the share that was taken: over the run, and lately. " +
		"Near 100% the search wanders; at 0% it only goes down."},
	{"level", "A stretch of steps in which it stays the same. \"Level … of …\" is the present one, and how many are planned."},
	{"log", "On such an axis, equal distances are equal factors. y switches it."},
}

var parameterTerms = []Term{
	{"▸", "The chosen one. ↑ ↓ choose another."},
	{"━●─", "A number: [ and ] lower and raise it, and enter lets you type it."},
	{"‹ ›", "One of several choices: [ and ] go through them."},
	{"auto", "The method works the value out from the instance."},
	{"faint", "Unused with the other settings as they are."},
	{"factor", "What a criterion is multiplied by in the objective."},
}

var whyTerms = []Term{
	{"move", "A small change to the schedule, such as swapping two jobs."},
	{"✓", "The move was taken, whether it was better or worse."},
	{"✗", "The move was refused, and the schedule stays as it was."},
	{"•", "Another kind of step, such as making a start."},
	{"■", "Why the run stands still."},
	{"!", "What the method does not know: that it has met the lower bound, or is wasting its steps, and which parameter to change."},
	{"exp(−Δ/T)", "In annealing, the chance of taking a move that is worse by Δ at the temperature T."},
	{"drew", "A random number from 0 to 1. The move is taken if it is below the chance."},
	{"level", "A stretch of steps at one temperature or threshold. \"Level … of …\" is the present one, and how many are planned."},
}

var codeTerms = []Term{
	{"▸", "The line that decided the last step."},
	{"s, s′", "The current schedule, and a neighbour: one that is a move away."},
	{"←", "Becomes."},
	{"Δ", "By how much the neighbour is worse."},
	{"(…)", "The value at this moment."},
}

var tabuTerms = []Term{
	{"may not", "What is forbidden for now, the newest first. The parameter forbid chooses what that is."},
	{"job", "With forbid=job, a swap lists the left one of its two jobs, as they stood before it, " +
		"and an insertion the job that it moved."},
	{"job on M", "That job may not move on that machine or leave it, nor may the two jobs of its move change back."},
	{"■■ steps left", "For how many more steps it is forbidden."},
	{"tenure", "For how many steps a new entry is forbidden."},
	{"✗", "The best move that the list blocked at that step, with the cost that it would have led to."},
}

// What a choice of machines adds to the methods' panels.
var (
	wayBackTerm   = Term{"job to M", "With forbid=pair or position, that job may not return to the machine that it has left."}
	geneTerm      = Term{"job:machine", "A job and the machine that it takes. Each has the colour of the parent that it comes from."}
	placesTerm    = Term{"└M", "The places on that machine, from first to last, as far as the job's other operations allow."}
	byMachineTerm = Term{"job╲on", "The map of the best move that leaves each job on each machine. A gap has no such move."}
)

var aspirationTerms = []Term{
	{"unless it beats", "Aspiration: a forbidden move is let through if it leads to a cost below this."},
	{"✓", "A forbidden move that was let through."},
}

var populationTerms = []Term{
	{"▄▆", "The members, the best first. Height is cost."},
	{"age", "For how long a member has survived."},
	{"▼ parent", "The members from which the last child was bred."},
	{"child", "The new schedule: crossover takes a part from each parent, and mutation changes it a little."},
	{"diversity", "How much the members differ. Near 0 they are alike, and breeding brings little new."},
	{"generation", "How many rounds of breeding there have been."},
}

var bitTerms = []Term{
	{"1 early", "The job is meant to be on time, and is placed towards the front."},
	{"0 late", "The job is allowed to be late, and is placed towards the back."},
	{"flip", "The move: one bit changes."},
}

var insertionTerms = []Term{
	{"lifted", "The jobs that are out, in the order in which they go back."},
	{"trying", "The job that is being put back."},
	{"place", "A position in the order, from 1."},
	{"▄▆ cost", "The cost with the job at that place."},
	{"▼", "The place that is chosen."},
}

var barTerms = []Term{{"bar", "Its length is in proportion to the figure."}}

var countTerms = []Term{
	{"evaluations", "Schedules whose cost has been worked out. One step may take many."},
	{"new bests", "How often the best so far was beaten."},
	{"solver time", "Time spent searching, without the waits of the screen."},
	{"source", "Where the optimum, best known value or lower bound comes from."},
	{"iterations", "Times round the method's main loop; so are rounds and passes."},
	{"scans", "Times that one job was tried at every place."},
	{"kicks", "Random shakes out of a local optimum."},
	{"generated", "Neighbours that were thought of. A bound then has them discarded, or they are evaluated."},
	{"nodes", "Partial schedules that were explored. Those bounded or dominated cannot lead to a better one."},
}

var criteriaTerms = []Term{
	{"… × …", "The criterion's factor, times its value. The factors are among the parameters."},
	{"%", "Its share of the sum."},
}

var makespanTerms = []Term{
	{"corners", "The lowest, the likeliest (modal) and the highest time."},
	{"possibility", "From 0 for a time that cannot be, to 1 for the likeliest."},
	{"┊ expected", "(low + 2 × modal + high) / 4: the number that the search lowers."},
	{"best", "The triangle of the best schedule so far."},
}

var tradeOffTerms = []Term{
	{"axes", "The first two criteria. Low and left is best."},
	{"● unbeaten", "To gain on one criterion from here, you must lose on another."},
	{"○", "Such a point with a higher value of the third criterion."},
	{"chosen", "↑ ↓ show a point's schedule, and enter goes on from it."},
}

var neighbourTerms = []Term{
	{"row", "A move, and by how much it changes the cost: − is better. ↑ ↓ preview it, and enter makes it."},
	{"local optimum", "No move is better. Descent stops here, though a better schedule may be further away."},
	{"tabu", "The tabu list forbids it."},
	{"aspires", "It is forbidden, but good enough to be let through."},
	{"discarded", "A bound shows that it cannot help, so the method skips it."},
	{"from╲to", "The map of all moves, by the places that they join: ▼ better, ░▓ worse, · equal, × ruled out."},
}

var standingTerms = []Term{
	{"best", "The lowest cost that the lane has met."},
	{"gap", "How far that is above the optimum or best known value; on bound, above a lower bound."},
	{"settings", "In what the lane differs from the others."},
	{"found at", "After how many evaluations it had its best. Of equals, the sooner leads."},
	{"evaluations", "How many schedules it has worked out the cost of."},
	{"state", "Why it has stopped, if it has."},
}

var jobTerms = []Term{
	{"takes", "Its duration."},
	{"ready", "Its release date: it cannot start before."},
	{"due", "When it should be finished."},
	{"weight", "What a unit of its time costs."},
	{"critical", "Any delay to it delays the end of the whole schedule."},
	{"adds to", "Its part of a criterion."},
}

var landscapeTerms = []Term{
	{"● search", "Where it stands, at the height of its schedule, with its trail."},
	{"★ optimum", "The floor of the deepest valley."},
	{"▴ floor", "A local optimum: to get lower, the search must first climb."},
	{"ledge", "Flat ground above a floor. No move is better, so descent stops, but equal moves lead to one that is."},
	{"way out", "The lowest pass: how high it must climb to leave the valley."},
	{"% of orders", "How many orders roll down into the valley. Its width shows it."},
	{"temperature", "The line above the search: about how far it will climb. A threshold is drawn likewise."},
	{"under swaps", "The kind of move. Another neighbourhood gives other valleys."},
	{"merged", "Small valleys are drawn as one where there is no room."},
	{"┊", "This part of the axis is squeezed, to leave room for the valleys."},
}

var sampleTerms = []Term{
	{"○", "A local optimum, where a descent ended: no single move leads lower. Height is cost."},
	{"★", "The best that was found."},
	{"distance", "To the right, how unlike the best a schedule is, as in how many pairs of jobs are the other way round."},
	{"● search", "Where it stands, with its trail."},
	{"◆", "The one that you have chosen with ↓ ↑. Enter goes on from it."},
}

var tableTerms = []Term{
	{"step", "The number of the decision."},
	{"iter", "The iteration, if the method counts them. The start is a step, but is iteration 0."},
	{"candidates", "Where they are few, the moves that were tried: (1,4) 436 is that of jobs 1 and 4, with its cost, " +
		"and 2@3 takes job 2 to place 3. ✓ was chosen, ✗ is tabu, and ★ is tabu but was chosen."},
	{"move", "What was done or tried: ✓ taken, ✗ refused."},
	{"change", "What it does to the cost: − is better."},
	{"sequence", "The order of the jobs after the step, with the moved ones marked. │ parts machines with orders of their own."},
	{"cost, best", "The cost after the step, and the lowest so far. • is a new best."},
	{"tabu list", "What is then forbidden, the newest first: a job, a pair, or job@position."},
	{"chance, draw", "A worse move is taken if the random draw is below the chance."},
	{"note", "A change that you made, meeting the lower bound, or a cycle: as step 3 is back at that schedule."},
}
