package instances

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"tabuloom/instances/internal/draft"
)

const (
	abc       = "Job,p,d\nA,6,8\nB,2,6\nC,7,19\n"
	abcRead   = "single | A 6 d8 | B 2 d6 | C 7 d19"
	parts     = "Job,p,d\nAxle,6,8\nBolt,2,6\nCog,7,19\n"
	partsRead = "single | Axle 6 d8 | Bolt 2 d6 | Cog 7 d19"
)

func kindsOfTables() []readCase {
	return slices.Concat(summaryCases, restCases, timeCases, visitCases, stackedCases, otherContentCases, spellingCases, setupTableCases,
		shorthandCases, digitDateCases, routeColumnCases)
}

var summaryCases = []readCase{
	{name: "several", file: abc + "Total,15,33\nAverage,5,11\nMax,7,19\nMin,2,6\nMedian,6,8\nStd dev,2.65,7\n", want: abcRead,
		note: "maximums"},
	{name: "other languages", file: parts + "Toplam,15,\n平均,5,11\n", want: partsRead},
	{name: "unknown words", file: parts + "Yhteensä,15,33\nKeskiarvo,5,11\n", want: partsRead, note: "averages"},
	{name: "one unknown word", file: abc + "All,15,\n", want: abcRead},
	{name: "an unknown word for the mean", file: parts + "Keskiarvo,5,11\n", want: partsRead, note: "averages"},
	{name: "an unknown word for the maximum", file: abc + "Suurin,7,19\n", want: abcRead, note: "maximums"},
	{name: "without a label", file: parts + ",15,33\n", want: partsRead},
	{name: "rounded average", file: "job,p\nA,1\nB,2\nC,4\nMean,2.33\n", want: "single | A 1 | B 2 | C 4"},
	{name: "at the top", file: "job,p\nTotal,3\nA,1\nB,2\n", want: "single | A 1 | B 2"},
	{name: "other figures follow", file: abc + "Total,15,33\nLower bound,12\n", want: abcRead, note: `"Lower bound"`},
	{name: "subtotals", file: "job,machine,p\nA,Saw,7\nA,Drill,5\nA total,,12\nB,Drill,6\nB,Saw,8\nB,Total,14\nGrand total,,26\n",
		want: namedShop},
	{name: "of written times", file: "job,p\nA,1:30\nB,0:45\nTotal,2:15\n", want: "single | A 90 | B 45"},
	{name: "the next of a series", file: abc + "D,15,33\n", want: abcRead + " | D 15 d33", note: "-"},
	{name: "a sum in one column", file: parts + "Drum,15,20\n", want: partsRead + " | Drum 15 d20", note: "-"},
	{name: "a sum by chance", file: "job,p\nAxle,1\nBolt,2\nCog,3\n", want: "single | Axle 1 | Bolt 2 | Cog 3", note: "call it Total"},
	{name: "a customer called Max", file: parts + "Max,7,12\n", want: partsRead + " | Max 7 d12", note: "kept"},
	{name: "a column of sums", file: "Job,Cut,Sew,Yhteensä\nA,5,9,14\nB,8,3,11\nC,6,7,13\n", want: namedFlow, note: "the total of"},
	{name: "columns and rows", file: "Job,Cut,Sew,Max,Avg\nA,5,9,9,7\nB,8,3,8,5.5\nC,6,7,7,6.5\nSum,19,19,,\n", want: namedFlow},
	{name: "a machine that is a sum", file: "Job,M1,M2,M3\nA,1,2,3\nB,2,3,5\n", want: "flowshop | A M1:1 M2:2 M3:3 | B M1:2 M2:3 M3:5"},
	{name: "turned", file: "Job,A,B,C,Total\np,6,2,7,15\nd,8,6,19,\n", want: abcRead},
}

var restCases = []readCase{
	{name: "below", file: abc + "\nSequence,Start,End\nB,0,2\nA,2,8\n", want: abcRead,
		note: `numbers in the block from line 6 ("Sequence")`},
	{name: "one figure below", file: abc + "\nMakespan,15\n", want: abcRead, note: "line 6"},
	{name: "sorted again below", file: abc + "\nJob,p,d\nB,2,6\nA,6,8\n", want: abcRead, note: "left out"},
	{name: "more jobs below", file: abc + "\nJob,p,d\nD,1,2\n\nE,3,\n", want: abcRead + " | D 1 d2 | E 3"},
	{name: "beside", file: "Job,p,d,,Job,p,C\nA,6,8,,B,2,2\nB,2,6,,A,6,8\nC,7,19,,C,7,15\n", want: abcRead, note: "left out"},
	{name: "beside the header", file: "Job,Cut,Sew,,Makespan,24\nA,5,9,,Idle,3\nB,8,3\nC,6,7\n", want: namedFlow, note: `"Makespan"`},
	{name: "Johnson's rule beside", file: "Job,Cut,Sew,,Seq,In,Out\nA,5,9,,A,0,5\nB,8,3,,C,5,11\nC,6,7,,B,11,19\n", want: namedFlow,
		note: `"Seq"`},
	{name: "times worked out", file: "Job,M1,M2,M1 out,M2 out\n1,5,9,5,14\n2,8,3,13,17\n3,6,7,19,26\n", want: threeByTwo, note: `"M1 out"`},
	{name: "to the left", file: "Rate,3,,Job,p,d\n,,,A,6,8\n,,,B,2,6\n,,,C,7,19\n", want: abcRead, note: `"Rate"`},
	{name: "above", file: "Capacity,2\n" + abc, want: abcRead, note: `"Capacity"`},
	{name: "below a turned table", file: "Job,A,B,C\np,6,2,7\nd,8,6,19\n\nOrder,B,A,C,x\nEnd,2,8,15,1\n", want: abcRead, note: "left out"},
	{name: "an empty column within", file: "Job,p,,d\nA,6,,8\nB,2,,6\nC,7,,19\n", want: abcRead, note: "-"},
	{name: "sizes that agree", file: "Jobs,3\nMachines,1\n\n" + abc, want: abcRead, note: "-"},
	{name: "a size that does not", file: "n = 4\n" + abc, want: abcRead, note: `says "n = 4"`},
	{name: "due dates apart", file: "Job,p\nA,6\nB,2\nC,7\n\nJob,Due\nC,19\nA,8\nB,6\n", want: abcRead, note: `took "Due" from`},
	{name: "precedences", file: "job,p,Predecessors\nA,6,\nB,2,A\n", want: "single | A 6 | B 2", note: "gives precedences"},
	{name: "precedences as numbers", file: "Job,M1,M2,After\n1,5,9,0\n2,8,3,1\n3,6,7,1\n", want: threeByTwo, note: "gives precedences"},
	{name: "precedences below", file: abc + "\nPredecessor,Successor\nA,B\n", want: abcRead, note: "gives precedences"},
	{name: "numbers over the fields", file: ",1,2\np,6,2\nw,1,3\n", want: "single | 6 | 2 w3", note: "-"},
	{name: "machines set aside", file: "job,machine,p\nA,Saw,6\nB,Mill,2\n", options: Options{Problem: "single"},
		want: "single | A 6 | B 2", note: `left out "machine"`},
	{name: "routes above times", file: "Machines\nJob,O1,O2\nA,Saw,Drill\nB,Drill,Saw\n\nTimes\nJob,O1,O2\nA,7,5\nB,6,8\n",
		want: namedShop},
	{name: "routes beside times", file: "Job,O1,O2,,Job,O1,O2\nA,7,5,,A,Saw,Drill\nB,6,8,,B,Drill,Saw\n", want: namedShop},
	{name: "delivery times", file: "r,p,q\n1,4,9\n", options: Options{Columns: "r,p,q"}, want: "single | 4 d-9 r1"},
	{name: "delivery times by their letter", file: "r,p,q\n1,4,9\n", want: "single | 4 d-9 r1", note: "delivery time"},
	{name: "a formula as text", file: "job,p,d\nA,4,=B2*2\n", fault: "line 2…formula"},
}

var march = Options{Today: "2026-03-01"}

var timeCases = []readCase{
	{name: "colons", file: "job,p,d\nA,1:30,4:00\n", want: "single | A 90 d240", note: "hours and minutes"},
	{name: "minutes and seconds", file: "job,p (mm:ss)\nA,1:30\n", want: "single | A 90", note: "minutes and seconds"},
	{name: "units", file: "job;p;d (h)\nA;2h;8\nB;30 min;1,5\nC;1h30;2 days\n", want: "single | A 120 d480 | B 30 d90 | C 90 d2880",
		note: "24 hours"},
	{name: "in words", file: "job,p\nA,1 hour and 30 minutes\nB,45'\n", want: "single | A 90 | B 45"},
	{name: "between spaces", file: "Job Duration Due\nA 30 min 2 h\nB 45 min 3 h\n", want: "single | A 30 d120 | B 45 d180"},
	{name: "am and pm", file: "job,p,d\nA,1h,9am\nB,2h,2:30 PM\n", want: "single | A 60 d540 | B 120 d870", note: "from midnight"},
	{name: "a list in JSON", file: `[{"name": "A", "duration": "1:30"}, {"duration": "2h", "name": "B"}]`, want: "single | A 90 | B 120"},
	{name: "dates in JSON", file: `{"jobs": [{"name": "A", "days": 3, "due": "2026-03-10"}]}`, options: march, want: "single | A 3 d9"},
	{name: "am and pm of today", file: "job,p,d\nA,1h,9am\nB,2h,2 pm\n", options: Options{Today: "2026-03-01T08:00"},
		want: "single | A 1 d1 | B 2 d6"},
	{name: "a date run together", file: "job,p,d\nA,3,10Mar2026\n", options: march, want: "single | A 3 d9"},
	{name: "no such date", file: "job,p,d\nA,3,2026-02-30\n", options: march, fault: `line 2, "d"…no date`},
	{name: "one unit", file: "job,p,d\nA,2h,8\n", want: "single | A 2 d8", note: `bare numbers of "d" for hours`},
	{name: "no telling", file: "job,p,d\nA,1:30,8\n", fault: `line 2, "d"…no unit`},
	{name: "in a matrix", file: "Job,M1,M2\nA,1:00,0:20\n", want: "flowshop | A M1:60 M2:20"},
	{name: "without a header", file: "1:30,4:00\n", options: Options{Columns: "p,d"}, want: "single | 90 d240"},
	{name: "as a weight", file: "job,p,w\nA,1h,2h\n", fault: "weight"},
	{name: "dates and hours", file: "job,p (h),r,d\nA,5,27.02.2026,3 March 2026\n", options: march, want: "single | A 5 d48",
		note: "before --today"},
	{name: "dates and bare numbers", file: "job,p,d\nA,3,10-Mar\n", options: march, want: "single | A 3 d9", note: "for days"},
	{name: "a time of day", file: "job,p (h),d\nA,2,2026-03-01 12:30\nB,1,14:00\n", options: Options{Today: "2026-03-01T08:00"},
		want: "single | A 120 d270 | B 60 d360"},
	{name: "day or month", file: "job,p,d\nA,3,04/03/2026\n", options: march,
		fault: "line 2…--dates day-first…4 March…--dates month-first…3 April"},
	{name: "month first", file: "job,p,d\nA,3,04/03/2026\n", options: Options{Today: march.Today, Dates: "month-first"},
		want: "single | A 3 d33"},
	{name: "another date tells", file: "job,p,d\nA,3,04/03/2026\nB,1,13/03/2026\n", options: march, want: "single | A 3 d3 | B 1 d12"},
	{name: "dates at odds", file: "job,p,d\nA,3,13/03/2026\nB,1,03/14/2026\n", options: march, fault: "line 3…day-first"},
	{name: "serial numbers", file: "job,p,d\nA,3,46091\n", want: "single | A 3 d46091", note: "--today"},
	{name: "serial dates", file: "job,p,d\nA,3,46091\n", options: march, want: "single | A 3 d9"},
	{name: "no dates", file: abc, options: march, want: abcRead, note: "--today is not used"},
	{name: "no date for today", file: abc, options: Options{Today: "soon"}, fault: "--today"},
}

var visitCases = []readCase{
	{name: "machine and time", file: "Job,Op 1,Op 2\nA,Saw (7),Drill(5)\nB,6 (Drill),Saw: 8\n", want: namedShop, note: "-"},
	{name: "in one cell", file: "Job;Route\nA;Saw(7) → Drill(5)\nB;(Drill, 6), (Saw, 8)\n", want: namedShop},
	{name: "without a header", file: "A,Saw(7),Drill(5)\nB,Drill(6),Saw(8)\n", want: namedShop},
	{name: "pairs of numbers", file: "Job;O1;O2;Due\nA;(1,7);(2,5);20\nB;(2,6);;9\n", want: "jobshop | A M1:7 M2:5 d20 | B M2:6 d9",
		note: "time-pairs"},
	{name: "not a visit", file: "Job,O1,O2\nA,M1(7),M2(5)\nB,M2(6),M1\n", fault: "line 3…M1(7)"},
	{name: "textbook", file: "Trabajo;Ruta;Tiempos\n1;1, 2;p11 = 7, p21 = 5\n2;2-1;6, 8\n",
		want: "jobshop | M1:7 M2:5 | M2:6 M1:8", note: "times-by-machine"},
	{name: "textbook, by machine", file: "Trabajo,Ruta,Tiempos\n1,M2 M1,6 8\n", options: Options{Layout: "times-by-machine"},
		want: "jobshop | M2:8 M1:6"},
	{name: "textbook without headings", file: "1  1,2,3  p11=10, p21=8, p31=4\n2  3, 1  p32=8, p12=3\n",
		want: "jobshop | M1:10 M2:8 M3:4 | M3:8 M1:3", note: "no headings"},
	{name: "a time short", file: "Trabajo,Ruta,Tiempos\n1,1-2,7-5\n2,2-1,6\n", fault: "line 3…1 time for 2 machines"},
	{name: "headings over columns", file: "Job,Machine sequence,,Processing times,\n,1,2,1,2\nA,Saw,Drill,7,5\nB,Drill,Saw,6,8\n",
		want: namedShop},
	{name: "machines under a heading", file: "Job,Processing time,\n,Cut,Sew\nA,5,9\nB,8,3\nC,6,7\n", want: namedFlow},
}

var stackedCases = []readCase{
	{name: "two rows a job", file: "Job,,1,2\nA,Machine,Saw,Drill\n,Time,7,5\nB,Machine,Drill,Saw\n,Time,6,8\n", want: namedShop,
		note: "-"},
	{name: "times first, with due dates", file: "Job,,O1,O2,Due\nA,Time (h),7,5,20\nA,Route,1,2\nB,Time (h),6\nB,Route,2,,9\n",
		want: "jobshop | A M1:7 M2:5 d20 | B M2:6 d9", note: "-"},
	{name: "two rows under a name", file: "A\nMachine,Saw,Drill\nTime,7,5\n\nB\nMachine,Drill,Saw\nTime,6,8\n\nMakespan,20\n",
		want: namedShop, note: `"Makespan"`},
	{name: "two rows named after the job", file: "A machines;Saw;Drill\nA times;7;5\nB machines;Drill;Saw\nB times;6;8\n", want: namedShop},
	{name: "two columns a job", file: "1,,2\nR,T,R,T\n1,7,2,6\n2,5,,\n", want: "jobshop | M1:7 M2:5 | M2:6", note: "each pair of columns"},
	{name: "two columns a named job", file: ",J1,,J2\nStep,Machine,Time,Machine,Time\n1,1,7,2,6\n2,2,5,1,8\n",
		want: "jobshop | J1 M1:7 M2:5 | J2 M2:6 M1:8"},
	{name: "two columns an operation", file: "Job,1,,2\n,Machine,Time,Machine,Time\nA,Saw,7,Drill,5\nB,Drill,6,Saw,8\n", want: namedShop},
	{name: "a table a job", file: "J1\nMachine,Time\n1,7\n2,5\n\nJ2:\nMachine,Time\n2,6\n1,8\n\nMakespan,20\n",
		want: "jobshop | J1 M1:7 M2:5 | J2 M2:6 M1:8", note: "left out"},
	{name: "names between the rows", file: "Machine,Time\nJ1\n1,7\n2,5\nJ2\n2,6\n1,8\n", want: "jobshop | J1 M1:7 M2:5 | J2 M2:6 M1:8"},
	{name: "machine, dash, time", file: "Job,O1,O2\nA,M1-7,M2-5\nB,M2-6,\n", want: "jobshop | A M1:7 M2:5 | B M2:6"},
}

var otherContentCases = []readCase{
	{name: "cities", file: "City,x,y\n1,10,20\n2,30,5\n", fault: "salesman…--problem flowshop"},
	{name: "customers", file: "id,lat,lon,demand\n1,10,20,3\n2,30,5,4\n", fault: "vehicle routing"},
	{name: "items", file: "item,weight,value\n1,10,20\n2,30,5\n", fault: "knapsack"},
	{name: "a project", file: "Activity,Duration,Predecessors,R1,R2\n1,3,,1,2\n2,4,1,2,0\n", fault: "RCPSP"},
	{name: "penalties", file: "Job,p,earliness penalty,tardiness penalty\n1,4,2,9\n", fault: "common due date"},
	{name: "a schedule", file: "Job,Machine,Start,End\nA,M1,0,4\nA,M2,4,9\n", fault: "finished schedule…--from"},
	{name: "machines X and Y", file: "Job,X,Y\nA,1,2\n", want: "flowshop | A X:1 Y:2"},
	{name: "stages from start to finish", file: "Job,Start,Paint,Finish\nA,1,2,4\n", want: "flowshop | A Start:1 Paint:2 Finish:4"},
}

var spellingCases = []readCase{
	{name: "a job", file: "job,machine,p\nA,Saw,7\na,Drill,5\nB,Drill,6\nB,saw,8\n", want: namedShop, note: `"A" and "a" for one job`},
	{name: "wide letters and a full stop", file: "job,machine,p\nA,Saw,7\nA.,Drill,5\nB,Ｄｒｉｌｌ,6\nB,Saw,8\n", want: namedShop},
	{name: "an error for a machine", file: "job,machine,p\nA,Saw,7\nA,#N/A,5\n", fault: "line 3…no machine"},
	{name: "machines out of order", file: "Job,M2,M1\nA,1,2\n", want: "flowshop | A M2:1 M1:2", note: `"M2" comes before "M1"`},
	{name: "two jobs", file: "job,machine,p\nA,Saw,7\nA,Drill,5\na,Drill,6\n", want: "jobshop | A Saw:7 Drill:5 | a Drill:6",
		note: "two jobs"},
	{name: "twice in a list", file: "job,p\nA,1\na,2\n", want: "single | A 1 | a 2", note: "comes again"},
	{name: "a name with a slash", file: "job,machine,p\nA,Cut/Trim,7\nA,Sew,5\n", want: "flowshop | A Cut/Trim:7 Sew:5",
		note: "--problem flexible"},
	{name: "unknown headings", file: "Töö,Kestus,Tähtaeg\nA,6,8\nB,2,6\n",
		want: "flowshop | A Kestus:6 Tähtaeg:8 | B Kestus:2 Tähtaeg:6",
		note: "--columns"},
	{name: "unknown numbered headings", file: "Job,x1,x2\nA,6,8\n", want: "flowshop | A x1:6 x2:8", note: "for the machines"},
}

func TestSummaries(t *testing.T)           { runCases(t, summaryCases) }
func TestTheRestOfASheet(t *testing.T)     { runCases(t, restCases) }
func TestWrittenTimes(t *testing.T)        { runCases(t, timeCases) }
func TestOperationsInCells(t *testing.T)   { runCases(t, visitCases) }
func TestSeveralRowsAJob(t *testing.T)     { runCases(t, stackedCases) }
func TestTablesOfOtherThings(t *testing.T) { runCases(t, otherContentCases) }
func TestSpellingsAndGuesses(t *testing.T) { runCases(t, spellingCases) }

func TestHeadingsInOtherLanguages(t *testing.T) {
	var cases []readCase
	for _, header := range []string{
		"Tarefa;Tempo de Processamento (min);Data de Entrega;Peso", "Lavoro;Tempo di lavorazione;Data di consegna;Peso",
		"Zadanie;Czas wykonania;Termin zakończenia;Waga", "Работа;Время обработки, мин;Директивный срок;Вес",
		"İŞ;İŞLEM SÜRESİ;Teslim Tarihi;Ağırlık", "Is;Islem suresi;Teslim tarihi;Agirlik", "工件;加工时间（分钟）;交货期;权重", "ジョブ;処理時間;納期;重み",
		"작업;처리 시간;납기;가중치", "Pekerjaan;Waktu Proses;Batas Waktu;Bobot", "Taak;Bewerkingstijd;Leverdatum;Gewicht",
		"Công việc;Thời gian gia công;Thời hạn;Trọng số", "المهمة;وقت المعالجة;تاريخ الاستحقاق;الوزن", "کار;زمان پردازش;موعد تحویل;وزن",
		"Εργασία;ΔΙΑΡΚΕΙΑ;Προθεσμία;Βάρος", "Úloha;Doba zpracování;Termín;Váha", "Завдання;Тривалість;Термін;Вага",
		"Tâche;Temps de traitement;Date d'échéance;Poids", "Trabajo;Tiempo proceso;Fecha entrega;Peso",
		"Uppgift;Bearbetningstid;Leveransdatum;Vikt", "कार्य;प्रसंस्करण समय;नियत तिथि;भार", "Lucrare;Timp de procesare;Termen;Pondere",
		"Nr zadania;Czas obróbki;Termin;Waga", "№ работы;Длительность;Срок;Вес", "Job code;Burst;Deadline;Weight",
	} {
		cases = append(cases,
			readCase{name: header, file: header + "\nA;6;8;2\nB;۲;6;3\n", want: "single | A 6 w2 d8 | B 2 w3 d6", note: "-"})
	}
	runCases(t, cases)
}

// choicesAndSetups writes each operation's machines, and for each machine the setups at the start and after each job.
func choicesAndSetups(loaded *Loaded) string {
	in := loaded.Instance
	words := []string{in.Problem}
	for _, job := range draft.If(in.HasChoices(), in.Jobs, nil) {
		words = append(words, "|")
		for k := range job.Operations {
			var options []string
			for _, o := range job.Options(k) {
				options = append(options, fmt.Sprint(in.MachineLabel(o.Machine), ":", o.Duration[1]))
			}
			words = append(words, strings.Join(options, "/"))
		}
	}
	for m := range draft.If(in.HasSetups(), in.Machines, nil) {
		words = append(words, "|", in.MachineLabel(m))
		for before := -1; before < len(in.Jobs); before++ {
			row := ""
			for j := range in.Jobs {
				row += draft.If(j == before, "-", fmt.Sprint(in.Setup(m, before, j)))
			}
			words = append(words, row)
		}
	}
	return strings.Join(words, " ")
}

const abcSetups = "single | M1 000 -12 3-4 56-"

var setupTableCases = []readCase{
	{name: "a slash", file: "job,machine,p\nA,M1/M2,5\nA,M3,4\nB,M2 or M3,3/6\n", want: "flexible | M1:5/M2:5 M3:4 | M2:3/M3:6"},
	{name: "known names", file: "job,machine,p\nA,\"Saw, Mill\",5\nB,Saw,3\n", want: "parallel | Saw:5/Mill:5 | Saw:3"},
	{name: "rows of one step", file: "job,op,machine,p\nA,1,1,4\nA,2,1,2\nA,1,2,5\n", want: "flexible | M1:4/M2:5 M1:2"},
	{name: "a column a machine", file: "Job,Operation,M1,M2\nA,2,-,3\nA,1,4,5\nB,1,0,2\n", want: "flexible | M1:4/M2:5 M2:3 | M2:2"},
	{name: "in cells", file: "Job,O1,O2\nA,M1(4)/M2(5),M2(3)\n", want: "flexible | M1:4/M2:5 M2:3"},
	{name: "unrelated machines", file: "Job,M1,M2\nA,4,5\nB,,2\n", options: Options{Problem: "parallel"},
		want: "parallel | M1:4/M2:5 | M2:2"},
	{name: "a count of machines", file: "m = 2\njob,p\nA,4\n", want: "parallel | M1:4/M2:4"},
	{name: "a count below", file: "job,p\nA,4\nm = 2\n", want: "parallel | M1:4/M2:4"},
	{name: "a count beside", file: "job,p,Machines\nA,4,2\nB,5,\n", want: "parallel | M1:4/M2:4 | M1:5/M2:5"},
	{name: "any machine", file: "job,machine,p\nA,Saw,5\nB,Any,3\nC,Mill,2\n", want: "parallel | Saw:5 | Saw:3/Mill:3 | Mill:2"},
	{name: "a list with spaces", file: "job,usable machines,p\nA,[1 2],5\nB,[2],3\n", want: "parallel | M1:5/M2:5 | M2:3"},
	{name: "setups under machines", file: "Job,Cut,,Sew,\n,Setup,Run,Setup,Run\nA,1,7,2,5\nB,3,6,4,8\n",
		want: "flowshop | Cut 13 -3 1- | Sew 24 -4 2-"},
	{name: "a setup a job", file: "job,p,Setup time\nA,4,1\nB,5,2\nC,6,1\n", want: "single | M1 121 -21 1-1 12-"},
	{name: "a setup a family", file: "job,p,family,setup\nA,4,x,1\nB,5,y,2\nC,6,x,1\n", want: "single | M1 121 -20 1-1 02-"},
	{name: "setups beside times", file: "Job,Cut,Sew,Setup Sew\nA,7,5,1\nB,6,8,2\n", want: "flowshop | Cut 00 -0 0- | Sew 12 -2 1-"},
	{name: "S and P", file: "Job,S1,P1,S2,P2\nA,1,7,2,5\nB,3,6,4,8\n", want: "flowshop | P1 13 -3 1- | P2 24 -4 2-"},
	{name: "a setup an operation", file: "job,machine,p,Rüstzeit\nA,2,7,1\nA,1,5,2\nB,1,6,3\n",
		want: "jobshop | M1 23 -3 2- | M2 10 -0 1-"},
	{name: "a matrix below", file: abc + "\nSetup times\n,C,A,B\nA,2,-,1\nB,4,3,-\nC,-,5,6\n", want: abcSetups},
	{name: "a matrix above", file: "Changeover,A,B,C\nA,0,1,2\nB,3,0,4\nC,5,6,0\n\n" + abc, want: abcSetups},
	{name: "a matrix beside", file: "Job,p,,,A,B,C\nA,6,,A,0,1,2\nB,2,,B,3,0,4\nC,7,,C,5,6,0\n", want: abcSetups},
	{name: "a matrix in the list", file: "Job,p,A,B,C\nA,6,0,1,2\nB,2,3,0,4\nC,7,5,6,0\n", want: abcSetups},
	{name: "a numbered one", file: "Job,p,1,2,3\n1,6,0,1,2\n2,2,3,0,4\n3,7,5,6,0\n", want: abcSetups},
	{name: "a bare matrix", file: abc + "Setups\n7,8,9\n0,1,2\n3,0,4\n5,6,0\n", want: "single | M1 789 -12 3-4 56-"},
	{name: "from and to", file: abc + "\nFrom,To,Setup\nA,B,1\nA,C,2\nB,A,3\nB,C,4\nC,A,5\nC,B,6\n", want: abcSetups},
	{name: "by colour", file: "job,p,Colour\nA,4,red\nB,5,blue\nC,6,red\n\nSetup,red,blue\nstart,7,8\nred,0,1\nblue,2,0\n",
		want: "single | M1 787 -10 2-2 01-"},
	{name: "a matrix a machine", file: "Job,M1,M2\nA,7,5\nB,6,8\n\nSetup M2\n,A,B\nA,0,1\nB,2,0\n\nSetup M1\n,A,B\nA,0,3\nB,4,0\n",
		want: "flowshop | M1 00 -3 4- | M2 00 -1 2-"},
	{name: "for other jobs", file: abc + "\nSetups,X,Y\nX,0,1\nY,2,0\n", want: "single", note: "gives setups, which are not used"},
}

func TestChoicesAndSetupsInTables(t *testing.T) {
	jobs := page{"Jobs", [][]any{{"Job", "Duration (h)"}, {"A", 6}, {"B", 2}}}
	setups := page{"Setups (min)", [][]any{{nil, "A", "B"}, {"A", nil, 5}, {"B", 7, nil}}}
	onSheets := readCase{name: "on a sheet", file: workbook(t, setups, jobs), want: "single | M1 00 -5 7-", note: "into minutes"}
	for _, c := range append(setupTableCases, onSheets) {
		loaded, err := Read(strings.NewReader(c.file), c.options)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		} else if got := choicesAndSetups(loaded); got != c.want || loaded.Count != 1 ||
			!strings.Contains(fmt.Sprint(loaded.Notes), c.note) ||
			loaded.Instance.Partial != strings.Contains(c.note, "not used") {
			t.Errorf("%s: read as %s, with notes %q\n   want %s", c.name, got, loaded.Notes, c.want)
		}
	}
}
