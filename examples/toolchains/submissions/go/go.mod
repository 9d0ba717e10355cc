module fun

go 1.18
