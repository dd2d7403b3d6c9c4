package heading

import (
	"maps"
	"slices"
	"strings"
)

type meaning struct {
	role Role
	rank int
}

var english = map[meaning]string{
	{Job, Sure}:    "job j jobj jobi jobid jobno jobnr jobnumber jobindex",
	{Job, Likely}:  "task taskid order orderid orderno ordernumber workorder product item part lot batch project",
	{Job, Guessed}: "id i no nr number index",
	{Name, Sure}:   "name jobname taskname ordername productname",
	{Name, Likely}: "label title",
	{Step, Sure}:   "step operation op o operationid operationno operationnumber opno opid seq sequence position",
	{Machine, Sure}: "machine machineid machineno machinenumber mach mc eligiblemachine alternativemachine machineoption " +
		"usablemachine possiblemachine allowedmachine availablemachine candidatemachine compatiblemachine",
	{Machine, Likely}:   "m resource workcenter workcentre workstation station equipment stage",
	{MachineName, Sure}: "machinename resourcename",
	{Duration, Sure}:    "p pj pi pij pt duration dur processing processingtime processtime proctime proc ptime",
	{Duration, Likely}: "time t length runtime worktime servicetime executiontime machinetime machiningtime operationtime bursttime " +
		"hour hr minute second day burst run timerequired timeneeded timeestimate " +
		"timeunit unittime timepiece timeitem cycletime",
	{Weight, Sure}:    "w wj wi wt weight tardinessweight",
	{Weight, Likely}:  "penalty tardinesspenalty tardinesscost latecost latepenalty importance",
	{Weight, Guessed}: "priority prio",
	{Due, Sure}:       "d dj di dd due duedate duetime dueby dueday",
	{Due, Likely}:     "deadline deliverydate promised promiseddate promisedate neededby needby requiredby finishby",
	{Release, Sure}:   "r rj ri release releasedate releasetime released ready readytime readydate",
	{Release, Likely}: "arrival arrivaltime arrivaldate available availablefrom earlieststart",
	{Low, Sure}:       "low lo lower lowest min minimum optimistic bestcase shortest",
	{Modal, Sure}:     "modal mode likely mostlikely typical mid middle medium",
	{High, Sure}:      "high hi upper highest max maximum pessimistic worstcase longest",
	{Setup, Sure}:     "setup setuptime setupduration changeover changeovertime sj sij",
	{Group, Sure}:     "group family jobfamily productfamily productgroup setupgroup setupfamily setupclass familyid groupid",
	{Group, Likely}:   "class type jobtype producttype category",
	{Precedence, Sure}: "after before predecessor pred prec precedence preceding precededby successor succ dependson dependency " +
		"dependencies prerequisite follow mustfollow comesafter waitsfor",
	{Route, Sure}:     "route routing machinesequence machineorder sequenceofmachine operationsequence processingorder",
	{Quantity, Sure}:  "quantity qty pieces pcs",
	{Problem, Sure}:   "problem",
	{Objective, Sure}: "objective",
	{Ignored, Sure}: "total totaltime sum summe average mean note comment remark description customer price cost profit revenue " +
		"completion completiontime starttime endtime finishtime flowtime waitingtime tardiness lateness earliness slack",
}

// vocabulary holds whole headings, folded, and without spaces or plural s.
var vocabulary = func() map[string]meaning {
	all := index(foreign)
	maps.Copy(all, index(english))
	return all
}()

// index folds the words of each list, with and without their fillers, and maps them to the list's key.
func index[K comparable](lists map[K]string) map[string]K {
	all := map[string]K{}
	for key, list := range lists {
		for entry := range strings.FieldsSeq(list) {
			words := strings.Split(Fold(entry), "_")
			all[strings.Join(words, "")] = key
			if len(words) > 2 {
				all[strings.Join(withoutFillers(words), "")] = key
			}
		}
	}
	return all
}

func withoutFillers(words []string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(word string) bool { return slices.Contains(fillers, word) })
}

var (
	units      = index(unitWords)
	shortUnits = index(shortUnitWords)
	statistics = index(statisticWords)
)

// fillers may stand in a heading without changing its role.
var fillers = strings.Fields("job task operation of the in per j i estimated most de di do da del en em")

// telling are the words that give away the role of a longer heading.
var telling = index(map[Role]string{
	Due:      "due deadline vencimiento scadenza échéance prazo срок teslim termin entrega consegna prometida",
	Weight:   "weight peso poids waga вес весовой gewicht ağırlık önem penalidade penalización",
	Release:  "release liberação liberación rilascio llegada chegada arrivo arrivée gotowości готовности поступления",
	Ignored:  "total totale gesamtzeit toplam",
	Duration: "duration processing duración duração durée durata dauer procesamiento processamento длительность продолжительность",
})

// worked end the headings of times that were worked out for a machine, such as "M1 out".
var worked = strings.Fields("in out start end finish completion idle")

// identifiers make a heading of a word for a job, in whatever case its grammar asks: "Job code", "Nr zadania".
var identifiers = index(map[Role]string{
	Job:     "zadania zlecenia работы задачи задания заказа детали завдання",
	Unknown: "no nr n id code codigo codice kod kodu number numero numer nummer номер",
})

// decisive are the words that give a heading its role whatever else it says. The first that it has counts.
var decisive = []struct {
	role  Role
	stems []string
}{
	{Ignored, strings.Fields("setupcost changeovercost totalsetup")},
	{Setup, strings.Fields(Fold("setup changeover rüstzeit attrezzaggio przezbroj переналад hazırlıksüre omsteltijd " +
		"depreparación depreparação deréglage 准备时间 準備時間 换模 换型 段取 셋업"))},
	{Precedence, strings.Fields("predec preceden successor")},
}

// The units of time.
const (
	Seconds = "seconds"
	Minutes = "minutes"
	Hours   = "hours"
	Days    = "days"
	Weeks   = "weeks"
)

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
	"secuencia": Machine, "ruta": Machine, "sequencia": Machine, "roteiro": Machine, "maschinen": Machine, "maschinenfolge": Machine,
	"tempos": Duration, "tempi": Duration, "zeiten": Duration, "bearbeitungszeiten": Duration,
}
