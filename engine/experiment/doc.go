// Package experiment does many runs: a Plan of instances, contenders and seeds
// is carried out on all cores, and each finished run is appended to a results
// file from which the same plan resumes. It is handed its problems ready made,
// and knows nothing of instance files.
package experiment
