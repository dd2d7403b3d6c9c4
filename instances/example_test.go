package instances_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"tabuloom/instances"
)

// A name is a path, a built-in instance, or a public benchmark that has been fetched.
func ExampleLoad() {
	loaded, err := instances.Load("ta001", instances.Options{})
	if err != nil {
		log.Fatal(err)
	}
	in := loaded.Instance
	fmt.Printf("%s: a %s of %d jobs on %d machines\n", in.Name, in.Problem, len(in.Jobs), len(in.Machines))
	fmt.Println("work of the first job:", in.Jobs[0].Work())
	// Output:
	// ta001: a flowshop of 20 jobs on 5 machines
	// work of the first job: 273
}

// Read and Write together convert a file: here bare numbers become a table with a header.
func ExampleWrite() {
	numbers := strings.NewReader("12 2 40\n30 1 95\n25 3 60\n")
	loaded, err := instances.Read(numbers, instances.Options{Columns: "p,w,d"})
	if err != nil {
		log.Fatal(err)
	}
	if err := instances.Write(os.Stdout, loaded.Instance, "csv"); err != nil {
		log.Fatal(err)
	}
	// Output:
	// job,duration,weight,due
	// 1,12,2,40
	// 2,30,1,95
	// 3,25,3,60
}
