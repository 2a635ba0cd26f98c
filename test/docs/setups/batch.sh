mkdir data
nmrsh -c 'foreach n {1 2 10} { simulate -shape {32 64} -peaks 3 -seed $n; specWrite data/run$n.ft2 }'
