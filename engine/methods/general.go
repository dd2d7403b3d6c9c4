package methods

func init() {
	Register(descentMethod, annealMethod, thresholdMethod, tabuMethod, geneticMethod, constructMethod)
	Register(crauwelsPresets...)
	Register(alNuaimiPresets...)
	Register(alZuwainiPresets...)
}
