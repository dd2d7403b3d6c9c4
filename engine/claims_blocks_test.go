package engine_test

import "slices"

// blockHasMoved checks what auto says of a block on one machine with setups.
func (s *told) blockHasMoved() bool {
	from, to, length := s.Move.From, s.Move.To, int(s.A)
	block := s.before.Current[from : from+length]
	others := slices.Delete(slices.Clone(s.before.Current), from, from+length)
	return block[0] == s.Move.Job && slices.Equal(s.after.Current, slices.Concat(others[:to], block, others[to:])) &&
		s.Before == s.before.CurrentValue && s.standsAtAfter()
}
