package ability

import "errors"

// OtherProblem is the reason of a method that is for another kind of problem
// altogether, and so no help to a user whose instance is merely too large.
type OtherProblem string

func (reason OtherProblem) Error() string { return string(reason) }

// Is matches errors.ErrUnsupported, by which a method with variants passes over this reason.
func (OtherProblem) Is(target error) bool { return target == errors.ErrUnsupported }
