# Simulated data: an HSQC, the planes of an HNCO, a text spectrum, and two small Bruker experiments.
nmrsh -c 'simulate -shape {64 128}; specWrite hsqc.ft2
simulate -shape {8 16 32}; specWrite hnco/test%03d.ft3
simulate -shape 512; specWrite serum.txt'
for number in 10 11; do
  mkdir -p urine/$number/pdata/1
  node -e 'process.stdout.write(Buffer.from(Int32Array.from({ length: 256 }, (_, at) => 1e4 * Math.exp(-((at - 99) ** 2) / 9) + 50 * Math.sin(at * at)).buffer))' \
    >urine/$number/pdata/1/1r
  printf '##$%s\n' 'AXNUC= <1H>' 'SI= 256' 'SF= 600.13' 'SW_p= 6000' 'OFFSET= 9.7' 'BYTORDP= 0' 'NC_proc= 0' \
    >urine/$number/pdata/1/procs
  echo '##END=' >>urine/$number/pdata/1/procs
done
