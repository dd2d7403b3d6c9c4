package instances

import "testing"

const pairsOfSmallShop = "2 3\n0 7 1 5 2 9\n2 6 0 8 1 4\n"

var foldedCases = []readCase{
	{name: "machines above times", file: "2 3\n1 2 3\n7 5 9\n3 1 2\n6 8 4\n", want: smallShop, note: "every other line"},
	{name: "times above machines, no sizes", file: "7 5 9\n1 2 3\n6 8 4\n3 1 2\n", want: smallShop},
	{name: "of unequal length", file: "2 3\n1 2 3\n7 5 9\n3 1\n6 8\n", want: "jobshop | M1:7 M2:5 M3:9 | M3:6 M1:8"},
	{name: "counted pairs", file: "2 3\n3\n0 7\n1 5\n2 9\n1\n2 6\n", want: "jobshop | M1:7 M2:5 M3:9 | M3:6"},
	{name: "titled pairs", file: "2 3\nJob 1\n0 7\n1 5\n2 9\nJob 2\n2 6\n", want: "jobshop | M1:7 M2:5 M3:9 | M3:6"},
	{name: "number, due date, times", file: "3\n2\n1\n20\n5 9\n2\n15\n8 3\n3\n30\n6 7\n",
		want: "flowshop | M1:5 M2:9 d20 | M1:8 M2:3 d15 | M1:6 M2:7 d30", note: "--columns job,d,p"},
	{name: "lines by --columns", file: "2 2\n5 9\n20\n3\n8 3\n15\n2\n", options: Options{Columns: "p,d,w"},
		want: "flowshop | M1:5 M2:9 w3 d20 | M1:8 M2:3 w2 d15", note: "-"},
	{name: "counted instances", file: "2\n2\n12 2 40\n30 1 95\n1\n25 3 60\n", want: "single | 12 w2 d40 | 30 d95", note: "2 instances"},
}

var leftoverCases = []readCase{
	{name: "in the header", file: "2 3 55\n0 7 1 5 2 9\n2 6 0 8 1 4\n", want: smallShop, note: "ignored 55 after the sizes"},
	{name: "perhaps machines", file: "5 2\n12 2 40\n30 1 95\n25 3 60\n8 5 20\n17 4 70\n", want: fiveJobs, note: "--machines 2"},
	{name: "a named number", file: "buffer: 2\n" + pairsOfSmallShop, want: smallShop, note: "batches or buffers"},
	{name: "a sentence", file: pairsOfSmallShop + "job 2 may not start before noon\n", want: smallShop, note: "may not start"},
	{name: "a matrix", file: pairsOfSmallShop + "Transport times\n0 1 2\n1 0 2\n2 2 0\n", want: smallShop, note: "gives transport times"},
	{name: "results", file: "data.1:\n" + pairsOfSmallShop + "best:\n25\n2 1\ndata.2:\n" + pairsOfSmallShop, want: smallShop,
		note: "like results"},
	{name: "an unknown list", file: "Processing times\n6 2\nSizes\n4 4\nDue dates\n8 6\n", want: "single | 6 d8 | 2 d6", note: `"Sizes"`},
	{name: "a shop's due dates", file: "3 2\nProcessing times\n5 9\n8 3\n6 7\nDue dates\n20 15 30\n",
		want: "flowshop | M1:5 M2:9 d20 | M1:8 M2:3 d15 | M1:6 M2:7 d30"},
	{name: "a row of due dates", file: "3\n2\n20 15 30\n5 9\n8 3\n6 7\n", note: "line 3",
		want: "flowshop | M1:5 M2:9 d20 | M1:8 M2:3 d15 | M1:6 M2:7 d30"},
	{name: "a row of stages", file: "3\n2\n2 1\n15 9\n8 30\n6 7\n", note: "each stage",
		want: "flexible | M1:15/M2:15 M3:9 | M1:8/M2:8 M3:30 | M1:6/M2:6 M3:7"},
	{name: "perhaps tails", file: "4 3\n0 6 20\n14 3 8\n6 9 21\n20 4 3\n", note: "--columns r,p,q",
		want: "flowshop | M1:0 M2:6 M3:20 | M1:14 M2:3 M3:8 | M1:6 M2:9 M3:21 | M1:20 M2:4 M3:3"},
	{name: "tails", file: "2 3\n0 6 20\n14 3 8\n", options: Options{Columns: "r,p,q"}, want: "single | 6 d-20 | 3 d-8 r14", note: "Tmax"},
	{name: "no known layout", file: "6 2\n1 2 3 4 5 7 8 9 1 2 3\n1\n1 2 3\n1 2 3\n4 5 6\n7 7 7\n1 2 3\n", fault: "no layout that is known"},
}

var foreignCases = []readCase{
	{name: "CVRP", file: "NAME : x\nTYPE : CVRP\nNODE_COORD_SECTION\n1 2 3\n", fault: "vehicle routing"},
	{name: "Solomon", file: "C1\n\nVEHICLE\nNUMBER CAPACITY\n 2 20\n\nCUSTOMER\nCUST NO. XCOORD.\n0 4 5\n", fault: "vehicle routing"},
	{name: "PSPLIB", file: "****\njobs (incl. supersource/sink ):  4\nPRECEDENCE RELATIONS:\n1 1 2 2 3\n", fault: "RCPSP"},
	{name: "Patterson", file: "3 2\n4 4\n0 0 0 1 2\n5 1 2 1 3\n0 0 0 0\n", fault: "RCPSP"},
	{name: "RCPSP in MiniZinc", file: "rc = [4];\nd = [3, 5];\nrr = [| 1, 2 |];\nsuc = [{2}, {}];", fault: "RCPSP"},
	{name: "MPS", file: "NAME x\nROWS\n N cost\n L one\nCOLUMNS\n x cost 1 one 2\n", fault: "MPS"},
	{name: "LP", file: "Maximize\n obj: 2 x + 3 y\nSubject To\n c: x + y <= 4\nEnd\n", fault: "(LP)"},
	{name: "CNF", file: "c a\np cnf 2 1\n1 -2 0\n", fault: "satisfiability"},
	{name: "distances", file: "4\n0 2 3 4\n2 0 5 6\n3 5 0 7\n4 6 7 0\n", fault: "salesman…--layout"},
	{name: "QAP", file: "4\n\n0 2 3 4\n2 0 5 6\n3 5 0 7\n4 6 7 0\n\n0 1 1 2\n1 0 2 1\n1 2 0 1\n2 1 1 0\n", fault: "quadratic"},
	{name: "knapsack", file: "4 20\n9 6\n11 5\n13 9\n15 7\n", fault: "knapsack"},
	{name: "knapsack by names", file: "capacity = 9;\nprofit = [4, 5];\nweight = [3, 7];", fault: "knapsack"},
	{name: "bin packing", file: "6\n100\n50\n70\n33\n41\n80\n25\n", fault: "bin packing"},
	{name: "common due date", file: "1\n5\n20 4 5\n6 1 15\n13 5 13\n13 2 13\n12 7 6\n", fault: "common due date"},
	{name: "common due date by names", file: "p = [6, 2];\nearliness = [1, 2];\nw = [3, 4];\nd = 5;", fault: "common due date"},
	{name: "open shop", file: "# an open shop\n3 2\n5 9\n8 3\n6 7\n", fault: "open shop…--problem flowshop"},
	{name: "open shop in order", file: "# an open shop\n3 2\n5 9\n8 3\n6 7\n", options: Options{Problem: "flowshop"}, want: threeByTwo},
	{name: "Taillard's open shop", fault: "open shop",
		file: "number of jobs, number of machines, time seed, machine seed, upper bound, lower bound :\n" +
			"2 2 1166510396 164000672 20 18\nprocessing times :\n7 5\n6 8\nmachines :\n1 2\n2 1\n"},
}

func TestSeveralLinesAJob(t *testing.T)      { runCases(t, foldedCases) }
func TestLeftoversAreNamed(t *testing.T)     { runCases(t, leftoverCases) }
func TestOtherProblemsAreNamed(t *testing.T) { runCases(t, foreignCases) }
