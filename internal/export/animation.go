package export

import (
	"context"
	"errors"
	"image"
	"image/color"
	"io"
	"math"

	"gonum.org/v1/plot/vg/vgimg"

	"tabuloom/engine"
	"tabuloom/internal/export/figure"
	"tabuloom/internal/export/film"
	"tabuloom/internal/export/trace"
	"tabuloom/internal/reuse/turn"
)

const mostFrames = 48

// animation replays the run, and shows the current schedule above the growing
// curve. It ends on the best schedule.
func animation(ctx context.Context, r run, w io.Writer) error {
	moments, err := r.replay(ctx)
	if err != nil {
		return err
	}
	leave, err := turn.Queue(ctx)
	if err != nil {
		return err
	}
	defer leave()
	var horizon int64
	for i, moment := range moments {
		if i == len(moments)-1 || !moment.Begun {
			moment.Current = moment.Best
		}
		horizon = max(horizon, newGantt(run{Snapshot: moment, named: r.named}, moment.Current).horizon())
	}
	reel := film.New(palette())
	for i, snapshot := range moments {
		if err := ctx.Err(); err != nil {
			return err
		}
		last := r.lastWithObjective(moments[i:])
		frame := last.frame()
		frame.From = 0 // the film shows the steps before a factor changed too
		moment := run{Snapshot: snapshot, reference: last.reference, named: r.named}
		label := "time, in the current schedule"
		hundredths := 20
		if i == len(moments)-1 {
			label = "time, in the best schedule"
			hundredths = 300
		}
		canvas := vgimg.NewWith(vgimg.UseWH(figure.Width, 720), vgimg.UseDPI(72))
		upper, lower := split(moment.heading(figure.Page(canvas)), 0.6)
		newGantt(moment, moment.Current).draw(upper, horizon, label)
		moment.curveChart(frame).Draw(frame.underMarks(legend(lower, last.curveKeys(frame))))
		reel.Add(canvas.Image().(*image.RGBA), hundredths)
	}
	return reel.Encode(w)
}

// lastWithObjective is the last of the moments before the objective of the first
// is changed. It has the reference only if that is its objective's.
func (r run) lastWithObjective(moments []*engine.Snapshot) run {
	count := 1
	for count < len(moments) && trace.Of(moments[count]).Since == trace.Of(moments[0]).Since {
		count++
	}
	last := r
	last.Snapshot = moments[count-1]
	if !trace.SameObjective(last.Snapshot, r.Snapshot) {
		last.reference = nil
	}
	return last
}

// replay takes the snapshots to be shown, more densely near the start, where
// most happens.
func (r run) replay(ctx context.Context) ([]*engine.Snapshot, error) {
	spec := r.Spec
	last := r.lastStep()
	spec.Reached = max(spec.Reached, last)
	again, err := engine.NewRun(spec)
	if err != nil {
		return nil, err
	}
	defer again.Close()
	var moments []*engine.Snapshot
	for k, step := 1, int64(0); k == 1 || step < last; k++ {
		step = min(max(step+1, int64(math.Ceil(float64(last)*math.Pow(float64(k)/mostFrames, 1.5)))), last)
		if err := again.AdvanceContext(ctx, engine.AtStep(step)); err != nil {
			return nil, err
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		moments = append(moments, again.Snapshot())
	}
	if moments[len(moments)-1].BestValue != r.BestValue {
		return nil, errors.New("the run does not replay as it was recorded, so it cannot be animated: export its curve or schedule")
	}
	return moments, nil
}

// palette has each colour of the charts, and its blends with white.
func palette() (colours color.Palette) {
	const tints = 18
	for tint := 1.0; tint <= tints; tint++ {
		for i := range figure.Colours {
			colours = append(colours, figure.Tint(figure.Colour(i), tint/tints))
		}
		colours = append(colours, figure.Tint(figure.Ink, tint/tints))
	}
	for i := range figure.Fills {
		colours = append(colours, figure.Fill(i))
	}
	return append(colours, color.White)
}
