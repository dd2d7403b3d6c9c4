package instances

// UndatedError is the error for a file with calendar dates, when Options.Today does not say which is time 0.
type UndatedError struct {
	cause   error
	request request
}

func (e *UndatedError) Error() string { return e.cause.Error() }
func (e *UndatedError) Unwrap() error { return e.cause }

// On reads the file again, with that date as Options.Today.
func (e *UndatedError) On(today string) (*Loaded, error) {
	dated := e.request
	dated.options.Today = today
	return dated.read()
}
