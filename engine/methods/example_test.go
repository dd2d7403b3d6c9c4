package methods_test

import (
	"fmt"
	"log"

	"tabuloom/engine/methods"
)

// A paper's algorithm is a general method with other defaults.
func ExampleFind() {
	method, err := methods.Find("pan-ruiz-iga")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(method.Source)
	fmt.Println("jobs removed:", method.Default(method.Param("removed")))
	// Output:
	// Pan and Ruiz, 2012
	// jobs removed: 8
}
