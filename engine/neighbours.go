package engine

import (
	"slices"
	"time"

	"tabuloom/models"
)

// Mark says how a method stands to a neighbour.
type Mark uint8

// The marks.
const (
	Open      Mark = iota
	Tabu           // forbidden
	Aspiring       // forbidden, but good enough to be let through
	Discarded      // ruled out by a bound, without being evaluated
)

// Neighbour is a move from the current schedule, with its outcome.
type Neighbour struct {
	Move  models.Move
	Value models.Value
	Mark  Mark
}

// Survey is the neighbourhood of a schedule.
type Survey struct {
	Kind models.MoveKind
	// Size counts all its moves. Neighbours has the first of them, in the
	// order of scanning: all, unless that takes too long.
	Size       int
	Neighbours []Neighbour

	from models.Solution
}

// Survey evaluates the neighbours of the current schedule. It changes nothing.
func (r *Run) Survey() *Survey {
	const mostNeighbours, mostTime = 50_000, 12 * time.Millisecond
	s, began := r.search, time.Now()
	survey := &Survey{Kind: s.Neighbourhood(), from: s.Current.Clone()}
	survey.Size = survey.from.Moves(survey.Kind)
	marker, marks := s.method.(Marker)
	for k := range min(survey.Size, mostNeighbours) {
		// A small neighbourhood looks the same however slow the machine is.
		assured := survey.Size <= 1000 && k < 200
		if !assured && time.Since(began) >= mostTime {
			break
		}
		neighbour := Neighbour{Move: survey.from.Move(survey.Kind, k)}
		neighbour.Value = survey.from.Try(neighbour.Move)
		if marks && s.begun {
			neighbour.Mark = marker.Mark(s, neighbour.Move, neighbour.Value)
		}
		survey.Neighbours = append(survey.Neighbours, neighbour)
	}
	return survey
}

// After is the sequence that one of the moves leads to.
func (s *Survey) After(move models.Move) models.Sequence {
	moved := s.from.Clone()
	moved.Apply(move)
	return slices.Clone(moved.Sequence())
}
