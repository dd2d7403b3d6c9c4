package picker

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tabuloom/instances"
	"tabuloom/models"
)

// everyMachine stands for all the machines, in their order.
const everyMachine = "any"

func takesChoices(in *models.Instance) bool { return in.Family().Routes == models.ChoiceOfMachines }

// machinesText names the machines that an operation may take, as in "Lathe/CNC".
func machinesText(in *models.Instance, options []models.Operation) string {
	var names []string
	isEvery := len(options) > 1 && len(options) == len(in.Machines) && findMachine(in, everyMachine) < 0
	for i, option := range options {
		label := in.MachineLabel(option.Machine)
		if findMachine(in, label) != option.Machine || takesChoices(in) && strings.Contains(label, "/") {
			label = "#" + strconv.Itoa(option.Machine+1) // its name would be misread
		}
		names = append(names, label)
		isEvery = isEvery && option.Machine == i
	}
	if isEvery {
		return everyMachine
	}
	return strings.Join(names, "/")
}

// durationsText gives an operation's duration on each of its machines, or once if they are equal.
func durationsText(options []models.Operation, write func(int64) string) string {
	if takeEquallyLong(options) {
		options = options[:1]
	}
	var durations []string
	for _, option := range options {
		if option.Duration.IsCrisp() {
			durations = append(durations, write(option.Duration[models.Modal]))
			continue
		}
		for _, component := range option.Duration {
			durations = append(durations, write(component))
		}
	}
	return strings.Join(durations, "/")
}

func takeEquallyLong(options []models.Operation) bool {
	return !slices.ContainsFunc(options, func(o models.Operation) bool { return o.Duration != options[0].Duration })
}

// typedChoices reads what machinesText and durationsText write.
func typedChoices(in *models.Instance, machines string, durations []string) (operation sheetOperation, err error) {
	names := strings.Split(machines, "/")
	if strings.EqualFold(machines, everyMachine) && findMachine(in, everyMachine) < 0 {
		names = nil
		for machine := range in.Machines {
			names = append(names, "#"+strconv.Itoa(machine+1))
		}
	}
	if len(durations) > 1 && len(durations) != len(names) {
		return operation, fmt.Errorf("%d durations do not fit the machines %q: give one for all, or one for each", len(durations), machines)
	}
	for i, name := range names {
		machine, err := typedMachine(in, strings.TrimSpace(name))
		if err != nil {
			return operation, err
		}
		choice := sheetOperation{Machine: machine, Duration: json.RawMessage(durations[i%len(durations)])}
		operation.Choices = append(operation.Choices, choice)
	}
	return operation, nil
}

// typedMachine counts from 1, as the JSON does.
func typedMachine(in *models.Instance, typed string) (int, error) {
	machine := findMachine(in, typed)
	if machine < 0 {
		return 0, fmt.Errorf("there is no machine %q: give its name, or a number from 1 to %d", typed, len(in.Machines))
	}
	return machine + 1, nil
}

// setupsJSON is the instance's setup tables, which the sheet keeps as they are.
func setupsJSON(in *models.Instance) (json.RawMessage, error) {
	if !in.HasSetups() {
		return nil, nil
	}
	var file bytes.Buffer
	if err := instances.Write(&file, in, instances.JSON); err != nil {
		return nil, err
	}
	var fields struct{ Setups json.RawMessage }
	err := json.Unmarshal(file.Bytes(), &fields)
	return fields.Setups, err
}
