package heading

import "strings"

type meaning struct {
	role Role
	rank int
}

// vocabulary holds whole headings, in lower case and without spaces, accents or plural s.
var vocabulary = func() map[string]meaning {
	all := map[string]meaning{}
	for m, words := range map[meaning]string{
		{Job, Sure}: "job j jobj jobi jobid jobno jobnr jobnumber jobindex auftrag trabajo travail lavoro zadanie 工件",
		{Job, Likely}: "task taskid order orderid orderno ordernumber workorder product item part lot batch project " +
			"tarea tache tarefa",
		{Job, Guessed}: "id i no nr number index",
		{Name, Sure}:   "name jobname taskname ordername productname nombre nom nome",
		{Name, Likely}: "label title",
		{Step, Sure}: "step operation op o operationid operationno operationnumber opno opid seq sequence position " +
			"arbeitsgang operacion",
		{Machine, Sure}:     "machine machineid machineno machinenumber mach mc maschine maquina macchina maszyna 机器",
		{Machine, Likely}:   "m resource workcenter workcentre workstation station equipment stage recurso",
		{MachineName, Sure}: "machinename resourcename",
		{Duration, Sure}: "p pj pi pij pt duration dur processing processingtime processtime proctime proc ptime " +
			"dauer bearbeitungszeit bearbeitungsdauer duracion duracione tiempodeproceso tiempodeprocesamiento duree durata duracao 加工时间",
		{Duration, Likely}: "time t length runtime worktime servicetime executiontime machinetime machiningtime operationtime bursttime " +
			"hour hr minute second day zeit tiempo temps tempo czas",
		{Weight, Sure}:    "w wj wi wt weight tardinessweight gewicht peso poids waga 权重",
		{Weight, Likely}:  "penalty tardinesspenalty tardinesscost latecost latepenalty importance",
		{Weight, Guessed}: "priority prio prioritat prioridad",
		{Due, Sure}: "d dj di dd due duedate duetime dueby dueday " +
			"termin liefertermin falligkeit fechadeentrega fechalimite echeance scadenza prazo 交货期",
		{Due, Likely}:     "deadline deliverydate frist plazo",
		{Release, Sure}:   "r rj ri release releasedate releasetime released ready readytime readydate freigabe",
		{Release, Likely}: "arrival arrivaltime arrivaldate available availablefrom earlieststart llegada",
		{Low, Sure}:       "low lo lower lowest min minimum optimistic bestcase shortest",
		{Modal, Sure}:     "modal mode likely mostlikely typical mid middle medium",
		{High, Sure}:      "high hi upper highest max maximum pessimistic worstcase longest",
		{Problem, Sure}:   "problem",
		{Objective, Sure}: "objective",
		{Ignored, Sure}:   "total totaltime sum summe average mean note comment remark description customer quantity qty price cost",
	} {
		for _, word := range strings.Fields(words) {
			all[word] = m
		}
	}
	return all
}()

// fillers may stand in a heading without changing its role.
var fillers = strings.Fields("job task operation of the in per j i estimated most")

// telling are the words that give away the role of a longer heading.
var telling = map[string]Role{
	"due": Due, "deadline": Due, "weight": Weight, "release": Release, "total": Ignored, "duration": Duration, "processing": Duration,
}

// The units of time.
const (
	Seconds = "seconds"
	Minutes = "minutes"
	Hours   = "hours"
	Days    = "days"
	Weeks   = "weeks"
)

var units = map[string]string{
	"s": Seconds, "sec": Seconds, "secs": Seconds, "seconds": Seconds,
	"min": Minutes, "mins": Minutes, "minutes": Minutes, "minuten": Minutes, "minutos": Minutes,
	"h": Hours, "hr": Hours, "hrs": Hours, "hour": Hours, "hours": Hours, "std": Hours, "stunden": Hours, "horas": Hours, "heures": Hours,
	"day": Days, "days": Days, "tage": Days, "dias": Days, "jours": Days,
	"week": Weeks, "weeks": Weeks,
}

var counting = strings.Fields("number numero num nb no count of de total")

var sizes = map[string]Role{
	"n": Job, "jobs": Job, "trabajos": Job, "njobs": Job,
	"m": Machine, "machines": Machine, "resources": Machine, "recursos": Machine, "maquinas": Machine, "nmachines": Machine,
}

var blockWords = map[string]Role{
	"time": Duration, "times": Duration, "processing": Duration,
	"duration": Duration, "durations": Duration, "duraciones": Duration, "tiempos": Duration,
	"machine": Machine, "machines": Machine, "maquinas": Machine, "resource": Machine, "resources": Machine,
	"route": Machine, "routes": Machine, "routing": Machine, "sequence": Machine, "operaciones": Machine,
}
