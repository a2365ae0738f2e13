module example.com/iso2022/testdata/gomessage

go 1.26.0

require (
	example.com/iso2022 v0.0.0
	github.com/emersion/go-message v0.18.2
)

require golang.org/x/text v0.44.0 // indirect

replace example.com/iso2022 => ../..
