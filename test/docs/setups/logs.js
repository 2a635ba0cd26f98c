simulate({ shape: [64, 128], peaks: 8 });
specWrite("hsqc.ucsf");
