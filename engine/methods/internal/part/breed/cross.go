package breed

import "math/rand/v2"

// Cross makes two children by the operator of that name: lox, pmx, hmx or jox.
func (c *Crosser[G]) Cross(operator string, daughter, son, mother, father []G, random *rand.Rand) {
	switch operator {
	case "lox":
		from, to := drawSection(len(mother), random)
		c.LOX(daughter, mother, father, from, to)
		c.LOX(son, father, mother, from, to)
	case "pmx":
		from, to := drawSection(len(mother), random)
		c.PMX(daughter, mother, father, from, to)
		c.PMX(son, father, mother, from, to)
	case "hmx":
		c.HMX(daughter, son, mother, father)
	case "jox":
		c.JOX(daughter, son, mother, father, random)
	}
}
