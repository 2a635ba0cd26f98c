peakList().length + twice(1)
