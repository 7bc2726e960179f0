package report

import "example.com/cuadros/report/internal/testkit"

var patient = Options{Limits: Limits{MaxTime: testkit.Patience}}
