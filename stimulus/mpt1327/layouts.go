package mpt1327

// The kinds of codeword, under the mnemonics of 5.3.
const (
	CCSC Kind = "CCSC"
	GTC  Kind = "GTC"

	ALH  Kind = "ALH"
	ALHS Kind = "ALHS"
	ALHD Kind = "ALHD"
	ALHE Kind = "ALHE"
	ALHR Kind = "ALHR"
	ALHX Kind = "ALHX"
	ALHF Kind = "ALHF"

	ACK  Kind = "ACK"
	ACKI Kind = "ACKI"
	ACKQ Kind = "ACKQ"
	ACKX Kind = "ACKX"
	ACKV Kind = "ACKV"
	ACKE Kind = "ACKE"
	ACKT Kind = "ACKT"
	ACKB Kind = "ACKB"

	RQS Kind = "RQS"
	RQX Kind = "RQX"
	RQT Kind = "RQT"
	RQE Kind = "RQE"
	RQR Kind = "RQR"
	RQQ Kind = "RQQ"
	RQC Kind = "RQC"

	AHY  Kind = "AHY"
	AHYX Kind = "AHYX"
	AHYP Kind = "AHYP"
	AHYQ Kind = "AHYQ"
	AHYC Kind = "AHYC"

	MARK  Kind = "MARK"
	MAINT Kind = "MAINT"
	CLEAR Kind = "CLEAR"
	MOVE  Kind = "MOVE"
	BCAST Kind = "BCAST"

	SAMO  Kind = "SAMO"
	SAMIU Kind = "SAMIU"
	SAMIS Kind = "SAMIS"
	HEAD  Kind = "HEAD"

	// Other is an address codeword that is spare, reserved or for standard data.
	Other Kind = "OTHER"
	// Data is a data codeword, whose meaning depends on the word before it.
	Data Kind = "DATA"
)

// Beginnings and ends that several diagrams share.
const (
	addressed = "1 PFIX:7 IDENT1:13 1 "
	aloha     = addressed + "CAT=000 TYPE=00 FUNC="
	ack       = addressed + "CAT=000 TYPE=01 FUNC="
	call      = addressed + "CAT=000 TYPE=10 FUNC="
	broadcast = " SYS:15 1 CAT=000 TYPE=11 FUNC=100 "
	solicited = " 1 CAT=001 TYPE=0 SOL=0 "

	alohaFields = " CHAN4:4 WT:3 RSVD:2 M:5 N:4"
	ackFields   = " IDENT2:13 QUAL:1 N:4"
	bcd1To5     = "1 BCD1:4 BCD2:4 BCD3:4 BCD4:4 BCD5:4"
	bcd6To9     = " BCD6:4 BCD7:4 BCD8:4 BCD9:4"
)

// layouts holds the diagrams of section 5. NAME:7 is a field of seven bits,
// NAME=010 one that must have that value, NAME~010 one that normally has it, and
// bare digits are fixed. The first layout that fits a word is its meaning.
var layouts = []layout{
	// 5.1.1
	newLayout(CCSC, Downlink, "0 SYS:15 CCS:16 1010101010101010"),
	// 5.4
	newLayout(GTC, either, "1 PFIX:7 IDENT1:13 0 D:1 CHAN:10 IDENT2:13 N:2"),
	// 5.5.1
	newLayout(ALH, either, aloha+"000"+alohaFields),
	newLayout(ALHS, either, aloha+"001"+alohaFields),
	newLayout(ALHD, either, aloha+"010"+alohaFields),
	newLayout(ALHE, either, aloha+"011"+alohaFields),
	newLayout(ALHR, either, aloha+"100"+alohaFields),
	newLayout(ALHX, either, aloha+"101"+alohaFields),
	newLayout(ALHF, either, aloha+"110"+alohaFields),
	// 5.5.2
	newLayout(ACK, either, ack+"000"+ackFields),
	newLayout(ACKI, either, ack+"001"+ackFields),
	newLayout(ACKQ, either, ack+"010"+ackFields),
	newLayout(ACKX, either, ack+"011"+ackFields),
	newLayout(ACKV, either, ack+"100"+ackFields),
	newLayout(ACKE, either, ack+"101"+ackFields),
	newLayout(ACKT, either, ack+"110"+ackFields),
	newLayout(ACKB, either, ack+"111"+ackFields),
	// 5.5.3.1
	newLayout(RQS, Uplink, call+"000 IDENT2:13 DT:1 LEVEL:1 EXT:1 FLAG1:1 FLAG2:1"),
	newLayout(RQX, Uplink, call+"010 IDENT2:13 RSVD:5"),
	newLayout(RQT, Uplink, call+"011 IDENT2:13 SD:2 DIV:1 FLAG1:1 FLAG2:1"),
	newLayout(RQE, Uplink, call+"100 IDENT2:13 D:1 RSVD:1 EXT:1 FLAG1:1 FLAG2:1"),
	newLayout(RQR, Uplink, call+"101 INFO:15 RSVD:3"),
	newLayout(RQQ, Uplink, call+"110 IDENT2:13 STATUS:5"),
	newLayout(RQC, Uplink, call+"111 IDENT2:13 SLOTS:2 EXT:1 FLAG1:1 FLAG2:1"),
	// 5.5.3.2. AHYX's diagram calls its last field POINT; its text says RSVD.
	newLayout(AHY, Downlink, call+"000 IDENT2:13 D:1 POINT:1 CHECK:1 E:1 AD:1"),
	newLayout(AHYX, Downlink, call+"010 IDENT2:13 RSVD:5"),
	newLayout(AHYP, Downlink, call+"101 IDENT2:13 RSVD:5"),
	newLayout(AHYQ, Downlink, call+"110 IDENT2:13 STATUS:5"),
	newLayout(AHYC, Downlink, call+"111 IDENT2:13 SLOTS:2 DESC:3"),
	// 5.5.4. MAINT's diagram prints TYPE 10; its text and real networks have 11.
	newLayout(MARK, either, "1 CHAN4:4 A:1 SYS:15 1 CAT=000 TYPE=11 FUNC=000 B:18"),
	newLayout(MAINT, either, addressed+"CAT=000 TYPE=11 FUNC=001 CHAN:10 OPER:3 RSVD:5"),
	newLayout(CLEAR, either, "1 CHAN:10 CONT:10 1 CAT=000 TYPE=11 FUNC=010 RSVD:4 SPARE:2 REVS~101010101010"),
	newLayout(MOVE, either, addressed+"CAT=000 TYPE=11 FUNC=011 CONT:10 M:5 RSVD:2 SPARE:1"),
	newLayout(BCAST, either, "1 SYSDEF=00000"+broadcast+"CHAN:10 SPARE:2 RSVD:6"),
	newLayout(BCAST, either, "1 SYSDEF=00001"+broadcast+"CHAN:10 SPARE:2 RSVD:6"),
	newLayout(BCAST, either, "1 SYSDEF=00010"+broadcast+"PER:1 IVAL:5 PON:1 ID:1 RSVD:2 SPARE:8"),
	// RegioNet 43, 11.5.5.4.5 d) takes NA, REG and RFFD from the spare bits.
	newLayout(BCAST, either, "1 SYSDEF=00011"+broadcast+"RSVD:4 NA:2 REG:1 SPARE:5 RFFD:6"),
	newLayout(BCAST, either, "1 SYSDEF=00100"+broadcast+"CHAN:10 SPARE:2 RSVD:2 ADJSITE:4"),
	newLayout(BCAST, either, "1 SYSDEF=00101"+broadcast+"CHAN:10 SPARE:2 RSVD:2 ADJSITE:4"),
	newLayout(BCAST, either, "1 SYSDEF:5"+broadcast+"PARAMETERS:18"),
	// 5.6.1. With DESC 000 only the AHYC before it tells an address from a serial number.
	newLayout(SAMO, Downlink, addressed+"CAT=001 TYPE=0 PARAMETERS:22"),
	newLayout(SAMIU, Uplink, addressed+"CAT=001 TYPE=0 SOL=1 PARAMETERS:21"),
	newLayout(SAMIS, Uplink, bcd1To5+solicited+"DESC=001 L:2"+bcd6To9),
	newLayout(SAMIS, Uplink, bcd1To5+solicited+"DESC=010 SP=0 RSVD:1"+bcd6To9),
	newLayout(SAMIS, Uplink, "1 RSVD:5 EXCHANGE:2 NUMBER:13"+solicited+"DESC=010 SP=1 RSVD2:17"),
	newLayout(SAMIS, Uplink, "1 PARAMETERS1:20"+solicited+"DESC:3 PARAMETERS2:18"),
	// 5.6.2
	newLayout(HEAD, either, "1 PFIX1:7 IDENT1:13 1 CAT=001 TYPE=1 LEN:2 PFIX2:7 IDENT2:13"),
	// 5.2 and 3.2.2
	newLayout(Other, either, "1 PARAMETERS1:20 1 CAT:3 PARAMETERS2:23"),
	newLayout(Data, either, "0 INFORMATION:47"),
}
