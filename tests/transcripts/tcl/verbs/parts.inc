@items PARTS
["A","bolt",["1","2"]]
["B","nut",[["3","4"],"5"]]
["C","washer"]
@end
@items DICT PARTS
["NAME","A","1","","","","","","","L","10"]
["BIN","A","2","","","","","","","R","4"]
@end
@items SPARE
["B","old"]
@end
