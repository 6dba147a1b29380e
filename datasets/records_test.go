package datasets_test

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"clx/datasets"
)

// pairs invents the ends of some records.
type pairs func(random *rand.Rand) [][2]int

// among links rows pairs of different nodes, a few of which are far busier than the rest.
func among(nodes, rows int) pairs {
	return func(random *rand.Rand) (list [][2]int) {
		draw := func() int { return 1 + int(float64(nodes)*random.Float64()*random.Float64()) }
		for len(list) < rows {
			if pair := [2]int{draw(), draw()}; pair[0] != pair[1] {
				list = append(list, pair)
			}
		}
		return list
	}
}

// across links two kinds of thing, each numbered from 1.
func across(first, second, rows int) pairs {
	return func(random *rand.Rand) (list [][2]int) {
		for range rows {
			list = append(list, [2]int{1 + random.IntN(first), 1 + random.IntN(second)})
		}
		return list
	}
}

// sorted puts the pairs in order, each once.
func (p pairs) sorted() pairs {
	return func(random *rand.Rand) [][2]int {
		list := p(random)
		slices.SortFunc(list, func(a, b [2]int) int { return cmp.Or(a[0]-b[0], a[1]-b[1]) })
		return slices.Compact(list)
	}
}

// mostlyLoops turns three pairs in four into loops.
func (p pairs) mostlyLoops() pairs {
	return func(random *rand.Rand) [][2]int {
		list := p(random)
		for i := range list {
			if i%4 > 0 {
				list[i][1] = list[i][0]
			}
		}
		return list
	}
}

var placeholder = regexp.MustCompile(`<(\w+) ?([^>]*)>`)

// invent writes a row for each pair. In the template, <a> and <b> are the two nodes' numbers,
// <a id> and <a name> other spellings of them, and <a 5> a property with five values.
func invent(random *rand.Rand, template string, list [][2]int) string {
	var text strings.Builder
	literals, holes := placeholder.Split(template, -1), placeholder.FindAllStringSubmatch(template, -1)
	for row, pair := range list {
		for i, hole := range holes {
			text.WriteString(literals[i] + fill(random, hole[1], hole[2], row, pair))
		}
		text.WriteString(literals[len(holes)] + "\n")
	}
	return text.String()
}

func fill(random *rand.Rand, kind, detail string, row int, pair [2]int) string {
	size, _ := strconv.Atoi(detail)
	switch kind {
	case "a", "b":
		return spellNode(pair[kind[0]-'a'], detail)
	case "row":
		return strconv.Itoa(size + row)
	case "tick":
		return strconv.Itoa(size + 20*(row/3))
	case "step":
		return strconv.Itoa(1 + row/size)
	case "unix":
		return strconv.Itoa(1_200_000_000 + random.IntN(200_000_000))
	case "date":
		return time.Unix(1_600_000_000+int64(row)*7919, 0).UTC().Format(cmp.Or(detail, time.DateOnly))
	case "int":
		return strconv.Itoa(1 + random.IntN(size))
	case "count":
		return strconv.Itoa(int(1/(random.Float64()+1/float64(size))) + 1)
	case "amount":
		return fmt.Sprintf("%.2f", 1+1000*random.Float64())
	case "word":
		return spellNode(5000+random.IntN(size), "name")
	}
	choices := strings.Split(detail, "/")
	return choices[random.IntN(len(choices))]
}

func spellNode(node int, spelling string) string {
	switch spelling {
	case "":
		return strconv.Itoa(node)
	case "id":
		return strconv.Itoa(100_000_000 + node*7_368_787%899_999_963)
	case "tag":
		return strconv.Itoa(1100 + 7*node + node*node%7)
	case "grouped":
		return fmt.Sprintf("1,%03d", node)
	case "name":
		name := ""
		for ; node > 0; node /= 20 {
			name += string("bdfgklmnprstvzchjqwx"[node%20]) + string("aeiou"[node%5])
		}
		return "K" + name
	}
	values, _ := strconv.Atoi(spelling)
	return strconv.Itoa(node * 7 % 1009 % values)
}

// recordTable is the shape of a table that some field really uses, filled with invented rows.
type recordTable struct {
	name, header, row string
	pairs             pairs
	// roles has a letter for each of the first columns: source, target, together, weight, when, or a dot.
	roles string
	// ask allows a question, whose first answer must be these settings.
	ask string
}

var recordTables = []recordTable{
	{"hospital contacts", "", "<tick 140>\t<a tag>\t<b tag>\tR<a 4>\tR<b 4>", among(75, 600), "@st..", ""},
	{"re-saved contacts", "", "<tick 140>\t<a grouped>\t<b grouped>\tR<a 4>\tR<b 4>", among(75, 300), "@st..", ""},
	{"phone numbers like times", "", "1<a id>,1<b id>,<int 600>,<int 40>,<int 40>", among(60, 300), "stw..", ""},
	{"long phone numbers", "", "<date>,1447<a id>,1447<b id>,<int 40>,<int 40>", among(9000, 300), "@st..", ""},
	{"contacts by day", "Day,ego,alter", "<step 40>,<a>,<b>", among(60, 200), "@st", ""},
	{"conference contacts", "", "<tick 28820> <a tag> <b tag>", among(110, 600), "@st", ""},
	{"office contacts", "", "<tick 28820> <a> <b>", among(90, 600), "@st", ""},
	{"school contacts", "", "<tick 1385982020> <a> <b> C<a 9> C<b 9>", among(300, 600), "@st..", ""},
	{"village contacts", ",contact_time,day,id1,id2", "<row>,<tick 0>,<step 200>,<a>,<b>", among(80, 600), "...st", ""},
	{"contacts by step", "", "<step 10> <a> <b>", among(60, 600), "@st", "--source 2 --target 3"},
	{
		"PaySim",
		"step,type,amount,nameOrig,oldbalanceOrg,newbalanceOrig,nameDest,oldbalanceDest,newbalanceDest,isFraud",
		"<step 400>,<of PAYMENT/TRANSFER/DEBIT>,<amount>,C<a id>,<amount>,0.0,<of C/M><b id>,0.0,<of 0.0/12.5>,0",
		across(1e6, 1e5, 600), "@..s..t...", "",
	},
	{
		"IBM transfers", "Timestamp,From Bank,Account,To Bank,Account.1,Amount Received,Receiving Currency,Amount Paid",
		"<date 2006/01/02 15:04>,0<a 30>,8A<a id>,0<b 30>,8A<b id>,<amount>,Euro,<amount>",
		among(5000, 600).mostlyLoops(), "@.s.t...", "",
	},
	{
		"AMLSim", "tran_id,orig_acct,bene_acct,tx_type,base_amt,tran_timestamp,is_sar,alert_id",
		"<row 1>,<a>,<b>,TRANSFER,<amount>,<date>T00:00:00Z,False,-1", among(9000, 400), ".st..@..", "",
	},
	{
		"card payments", "trans_date_trans_time,cc_num,merchant,category,amt,first,last,city",
		"<date>,<a id>,shop <b name>,<of food/fuel/toys/home/pets>,<amount>,F<a 40>,L<a 50>,T<a 45>",
		across(60, 90, 500), "@st.....", "",
	},
	{
		"Ethereum", "hash,nonce,block_number,from_address,to_address,value,gas,block_timestamp",
		"0x<row 900000>f,<count 90>,<step 50>,0x<a id>,0x<b id>,<int 99999>,21000,<unix>", among(900,
			400), "...stw.@", "",
	},
	{
		"calls", "Call ID,Date,Time,Calling Number,Called Number,Duration,First Cell ID,Last Cell ID,IMEI",
		"<row 1>,<date>,<date 15:04:05>,+44<a id>,+44<b id>,<int 600>,<int 40>,<int 40>,35<a id>", among(90, 400),
		".@@st....", "",
	},
	{
		"calls by subscriber", "MSISDN,Other Party,Direction,Start,Seconds",
		"0<a id>,0<b id>,<of IN/OUT>,<date>,<int 600>", across(2, 60, 200), "st.@.", "",
	},
	{
		"calls without a header", "", "<date>,<of SMS/CALL>,0<a id>,<int 40>,0<b id>,<int 600>", among(90, 400),
		"@.s.t.", "",
	},
	{
		"network flows", "Flow ID,Src IP,Src Port,Dst IP,Dst Port,Protocol,Timestamp,Label",
		"f<row>,10.0.0.<a>,<int 60000>,10.0.0.<b>,<of 80/443/53/22>,6,<date>,Benign", among(200, 400), ".s.t..@.", "",
	},
	{
		"mail",
		"Message-ID,Date,From,To,Subject,X-From,X-To,X-Folder",
		`m<row>@x,"<date Mon, 2 Jan 2006 15:04:05 -0700> (PDT)",<a name>@x.test,"<b name>@x.test<of /, z@x.test>",Re: <word 50>,<a name>,<b name>,sent`,
		among(90, 400),
		".@st....",
		"",
	},
	{
		"Scopus",
		"Authors,Author(s) ID,Title,Year,Source title,Page start,Page end,Cited by,Author Keywords,Source",
		`"<a name> A., <b name> B.<of /, Zed C.>",<a id>;<b id>;,On <row>,20<of 19/20/21>,J <int 9>,<int 99>,<int 99>,<count 50>,<word 9>; <word 9>,Scopus`,
		among(90, 200),
		"+..@......",
		"",
	},
	{
		"Web of Science", "PT\tAU\tBA\tAF\tTI\tSO\tTC\tZ9\tU1\tU2\tPY\tBP\tEP",
		"J\t<a name>, A; <b name>, BC\t\t<a name>, Al; <b name>, Bo\t<of /\">On <row>\tJ <int 9>\t" +
			"<count 50>\t<count 50>\t<count 20>\t<count 30>\t20<of 19/20>\t<int 99>\t<int 99>\t",
		among(90, 200), ".+........@..", "",
	},
	{
		"PubMed", "PMID,Title,Authors,Citation,First Author,Journal/Book,Publication Year,Create Date",
		`<row 30000000>,On <row>,"<a name> A, <b name> BC.",J. <row>,<a name> A,J <int 9>,2020,<date 2006/01/02>`,
		among(90, 200), "..+....@", "",
	},
	{
		"films", "show_id,type,title,director,cast,country,release_year",
		`s<row>,Movie,Film <row>,<word 150>,"<a name>, <b name><of /, Zed>",land <int 8>,20<of 19/20>`, among(90, 200),
		"....+.@", "--together cast",
	},
	{
		"STRING", "protein1 protein2 fusion coexpression combined_score",
		"9606.P<a id> 9606.P<b id> 0 <int 300> <int 900>", across(2, 2000, 900).sorted(), "st..w", "",
	},
	{
		"BioGRID",
		"#BioGRID Interaction ID\tEntrez Gene Interactor A\tEntrez Gene Interactor B\t" +
			"Systematic Name Interactor A\tSystematic Name Interactor B\tOfficial Symbol Interactor A\t" +
			"Official Symbol Interactor B\tSynonyms Interactor A\t" +
			"Synonyms Interactor B\tAuthor\tOrganism ID Interactor A\tOrganism ID Interactor B\tScore",
		"<row 100>\t<a>\t<b>\t-\t<of -/RP>\t<a name>\t<b name>\tS<a>|T<a>\tS<b>|T<b>\t" +
			"<word 40> J (2001)\t9606\t9606\t-",
		among(900, 400), ".....st......", "",
	},
	{
		"PrimeKG", "relation,display_relation,x_index,x_id,x_type,x_name,x_source,y_index,y_id,y_type,y_name,y_source",
		"protein_protein,ppi,<row>,<row 7000>,gene,G<row>,NCBI,<b tag>,<b id>,gene,<b name>,NCBI",
		across(9, 600, 300), "..s....t....", "",
	},
	{
		"IntAct", "#ID(s) interactor A\tID(s) interactor B\tAlias(es) interactor A\tAlias(es) interactor B\t" +
			"Experimental role(s) interactor A\tExperimental role(s) interactor B\tFeature(s) interactor A\t" +
			"Feature(s) interactor B",
		"uniprotkb:Q<a>\tuniprotkb:Q<b>\tx:<a>|y:<a name>\tx:<b>|y:<b name>\t<word 5>\t<word 5>\t" +
			"<of -/-/tag/site/mutation/region/loop>\t<of -/-/tag/site/mutation/region/loop>",
		among(5000, 600), "st......", "",
	},
	{"Hetionet", "source\tmetaedge\ttarget", "Gene::<a>\tGpBP\tProcess::GO:<b>", across(300, 200, 400), "s.t", ""},
	{"DRKG", "", "Gene::<a>\tbioarx::HumGenHumGen:Gene:Gene\tGene::<b>", among(900, 400).sorted(), "s.t", ""},
	{"triples of two kinds", "", "Compound::<a>\ttreats\tDisease::<b>", across(90, 60, 400), "s.t", ""},
	{"Freebase", "", "/m/0<a name>\t/film/<word 60>\t/m/0<b name>", among(9000, 600), "s.t", ""},
	{"WordNet", "", "0<a id>\t_<word 9>\t0<b id>", among(9000, 600), "s.t", ""},
	{"OpenKE", "600", "<a> <b> <of 0/1/2/3/4/5>", among(900, 600), "st.", ""},
	{"numbered triples", "", "<a> <int 20> <b> <tick 0>", among(100, 900), "s.t@", "--source 1 --target 3"},
	{"named triples", "head,relation,tail", "<a name>,<word 9>,x<b name>", across(90, 60, 200), "s.t", ""},
	{
		"ICIJ", "node_1,rel_type,node_2,sourceID,start_date,end_date", "1<a id>,officer_of,2<b id>,Leak,,",
		across(900, 900, 300), "s.t...", "",
	},
	{
		"Neo4j import", ":START_ID(Person),role,:END_ID(Movie),:TYPE", "p<a>,<word 200>,m<b>,ACTED_IN",
		across(90, 40, 200), "s.t.", "",
	},
	{
		"MovieLens", "userId,movieId,rating,timestamp", "<a>,<b>,<of 1.0/2.5/4.0/5.0>,<unix>",
		across(9, 900, 400).sorted(), "st.@", "--two-mode",
	},
	{"MovieLens 100K", "", "<a>\t<b>\t<int 5>\t<unix>", across(30, 50, 900), "stw@", "--two-mode"},
	{"MovieLens 1M", "", "<a>::<b>::<int 5>::<unix>", across(60, 40, 900).sorted(), "stw@", "--two-mode"},
	{"Amazon ratings", "", "A<a id>,B<b id>,<int 5>.0,<unix>", across(900, 90, 400), "stw@", ""},
	{
		"listening counts", "userID\tartistID\tweight", "<a>\t<b>\t<count 900>", across(20, 400,
			400).sorted(), "stw", "--two-mode",
	},
	{"SNAP times", "", "<a> <b> <tick 0>", among(90, 600), "st@", ""},
	{"SNAP signs", "# FromNodeId\tToNodeId\tSign", "<a>\t<b>\t<of 1/-1>", among(900, 400).sorted(), "st.", ""},
	{
		"Reddit", "SOURCE_SUBREDDIT\tTARGET_SUBREDDIT\tPOST_ID\tTIMESTAMP\tLINK_SENTIMENT\tPROPERTIES",
		"<a name>\t<b name>\t1u<row>\t<date>\t<of 1/-1>\t<amount>,<amount>,0.0", among(900, 400), "st.@..", "",
	},
	{
		"New York flights",
		"year,month,day,dep_time,dep_delay,arr_time,arr_delay,carrier,flight,tailnum,origin,dest," +
			"air_time,time_hour",
		"2013,1,<step 200>,<int 2300>,<count 90>,<int 2300>,<count 90>,<word 12>,<int 4000>,N<int 300>," +
			"O<a>,<b name>,<int 300>,<date 2006-01-02 15:04:05>",
		across(3, 80, 400), "..........st.@", "",
	},
	{
		"flights by airport and state",
		"FL_DATE,ORIGIN_AIRPORT_ID,ORIGIN,ORIGIN_STATE_ABR,DEST_AIRPORT_ID,DEST,DEST_STATE_ABR,DISTANCE",
		"<date>,<a id>,<a name>,S<a 20>,<b id>,<b name>,S<b 20>,<int 2000>", among(200, 400), "@.s..t..", "",
	},
	{
		"OpenFlights", "", "<step 40>B,<step 40>,<a name>,<a tag>,<b name>,<b tag>,,0,<word 20>", among(300, 600),
		"..s.t....", "",
	},
	{
		"bike trips", "tripduration,starttime,stoptime,start station id,start station name,start station latitude," +
			"end station id,end station name,end station latitude,bikeid,birth year",
		"<int 900>,<date>,<date>,<a>,<a name> St,40.<a tag>,<b>,<b name> St,40.<b tag>,<int 300>,19<of 70/80/90>",
		among(90, 400), ".@.s..t....", "",
	},
	{
		"taxis", "VendorID,tpep_pickup_datetime,tpep_dropoff_datetime,passenger_count,PULocationID,DOLocationID",
		"<int 2>,<date>,<date>,<int 4>,<a>,<b>", across(90, 90, 400), ".@..st", "",
	},
	{"BACI", "t,i,j,k,v,q", "2020,<a>,<b>,<int 900000>,<amount>,<amount>", across(2, 90, 400), "@st...", ""},
	{
		"trade", "Year,Reporter,Flow,Partner,Commodity,Value", "2020,<a name>,Export,<b name>,<word 90>,<amount>",
		among(90, 400), "@s.t.w", "",
	},
	{
		"trade by dyad", "ccode1,ccode2,year,importer1,importer2,flow1,flow2",
		"<a>,<b>,19<of 70/80/90>,<a name>,<b name>,<amount>,<amount>",
		among(90, 400), "..@st..", "",
	},
	{
		"football", "date,home_team,away_team,home_score,away_score,tournament,city,country",
		"<date>,<a name>,<b name>,<int 5>,<int 5>,Friendly,<word 90>,<a name>", among(90, 400), "@st.....", "",
	},
	{
		"league", "Div,Date,HomeTeam,AwayTeam,FTHG,FTAG,FTR,Referee,HS,AS",
		"E0,<date>,<a name>,<b name>,<int 5>,<int 5>,<of H/A/D>,<word 20>,<int 25>,<int 25>", among(20, 380),
		".@st......", "",
	},
	{
		"tennis",
		"tourney_name,tourney_date,winner_id,winner_name,winner_ioc,loser_id,loser_name,loser_ioc," +
			"winner_rank,loser_rank",
		"<word 9>,<date 20060102>,<a id>,<a name>,C<a 20>,<b id>,<b name>,C<b 20>,<int 200>,<int 200>",
		among(90, 400), ".@s..t....", "",
	},
	{
		"visits", "plant,pollinator,site,visits", "P<a name>,<b name>,<word 9>,<count 30>", across(20,
			40, 100), "st..", "",
	},
	{
		"visits by site", "site,plant,pollinator,visits", "<word 9>,P<a name>,<b name>,<count 30>",
		across(20, 40, 100), ".st.", "",
	},
	{"cast", "actor,movie,role", "<a name>,M<b name>,<word 200>", across(60, 40, 200), "st.", ""},
	{
		"genes and diseases", "geneId\tgeneSymbol\tDSI\tdiseaseId\tdiseaseName\tscore",
		"<a>\t<a name>\t0.<a 90>\tC<b id>\t<b name>itis\t<amount>", across(20, 200, 400).sorted(), ".s.t.w", "",
	},
	{
		"staff", "employee_id,name,department,manager_id,salary", "<row 1>,E<row>,<word 5>,<a>,<int 90000>",
		across(20, 1, 90), "s..t.", "",
	},
	{"replies", "id,parent_id,author,score", "<row 1>,<a>,<word 30>,<int 90>", across(40, 1, 90), "st.w", ""},
	{"trust", "user_id,trusted_id", "<a>,<b>", among(40, 200), "st", ""},
	{
		"seats without a header", "", "<a name>,club <b>,<of chair/member/guest/clerk/founder>", across(30, 20, 90),
		"st.", "",
	},
	{
		"bindings", "drug,protein,source,target", "D<a>,P<b>,<of chembl/pubchem>,<of 0/1>", across(30,
			20, 90), "st..", "--source drug --target protein",
	},
	{
		"flagged transfers", "code,giver,taker,fraud,held,seen", "T<row>,<a tag>,<b tag>,0,<of 0/0/1>," +
			"0", among(30, 90), "......", "--input-format edgelist",
	},
	{
		"synapses", "pre_root_id,post_root_id,neuropil,syn_count", "7205<a id>,7205<b id>,<word 40>,<count 50>",
		among(9000, 400), "st..", "",
	},
}

func (c recordTable) text(seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 1))
	return strings.TrimPrefix(c.header+"\n", "\n") + invent(random, c.row, c.pairs(random))
}

func readText(t *testing.T, text string, opts options) (datasets.Reading, error) {
	opts.Stdin, opts.Spell = strings.NewReader(text), asFlag
	return datasets.Read(t.Context(), "-", opts)
}

// roleLetters spells what was made of each column, as recordTable.roles does.
func roleLetters(columns []datasets.Column) (letters string) {
	for _, column := range columns {
		known := map[string]string{"source": "s", "target": "t", "together": "+", "weight": "w", "time": "@"}
		letters += cmp.Or(known[string(column.Role)], ".")
	}
	return letters
}

// answers spells a question's answers as flags, and is empty for any other error.
func answers(err error) (flags []string) {
	question, asked := errors.AsType[*datasets.Question](err)
	if !asked {
		return nil
	}
	for _, answer := range question.Answers {
		var words []string
		for _, setting := range answer {
			words = append(words, asFlag(setting))
		}
		flags = append(flags, strings.Join(words, " "))
	}
	return flags
}

func TestRecordsOfManyFields(t *testing.T) {
	for _, c := range recordTables {
		t.Run(c.name, func(t *testing.T) {
			reading, err := readText(t, c.text(1), options{})
			if asked := answers(err); err != nil && (asked == nil || asked[0] != c.ask) {
				t.Errorf("%v %q; want %q", err, asked, c.ask)
			}
			if err == nil && strings.Contains(c.ask, "--two-mode") {
				t.Error("read as one-mode")
			}
			if got := roleLetters(reading.Columns); got != c.roles {
				t.Errorf("the columns' roles are %s, want %s", got, c.roles)
			}
		})
	}
}

// FuzzRecords tries the options that shape a table.
func FuzzRecords(f *testing.F) {
	for i, c := range recordTables {
		lines := strings.SplitAfter(c.text(1), "\n")
		f.Add(strings.Join(lines[:6], ""), uint8(i))
	}
	f.Add("TY  - JOUR\nAU  - Li, Q.\nAU  - Mo, C.\nER  - \n", uint8(0))
	shapings := []options{
		{}, {Together: "1"}, {Together: "2", Split: " "}, {Split: ","}, {Time: "3"}, {Where: []string{"3>1"}},
		{OneMode: true}, {TwoMode: true}, {Source: "2"}, {Project: 1},
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		_, err := readText(t, text, shapings[int(choice)%len(shapings)])
		if err != nil && (strings.Contains(err.Error(), "fault in clx") || hasControls(err.Error())) {
			t.Fatalf("%q", err)
		}
		question, asked := errors.AsType[*datasets.Question](err)
		if asked && (len(question.Answers) == 0 || len(question.Answers) > 3) {
			t.Fatalf("%q has %d answers", err, len(question.Answers))
		}
	})
}
