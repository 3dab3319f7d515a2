namespace Aftercare.Data.Columns.Headers;

/// <summary>The headers that people give each role. Within a role, an earlier list is the better claim to it.</summary>
internal static class Synonyms
{
    public const int NoMatch = int.MaxValue;

    /// <summary>
    /// The rank of a bare "date" as the date of sale, and that from which a date of failure could as well be something else.
    /// </summary>
    public const int PlainDate = 4, VagueFailure = 3;

    /// <summary>Status headers under which 1 means still working.</summary>
    public const string Censored =
        " censored iscensored rightcensored suspended issuspended suspension survived running working alive zensiert ";

    /// <summary>Status headers under which 1 means a failure in some programs, and the reverse in others.</summary>
    private const string Unclear =
        " cens censor censoring censorflag censorcode censoringindicator censorindicator censoringstatus censoringtype censortype ";

    public const string Lots =
        " lot lotid lotno lotnumber lotcode batch batchid batchno batchnumber salelot shipment shipmentid charge 로트 ";

    /// <summary>Headers of the first age of an interval, in a layout that fills it in for survivors too.</summary>
    public const string LastInspected = " lastinspected lastinspection lastgood ";

    public const string Meters =
        " mileage odometer odo usage meter meterreading odometerreading laufleistung kilometerstand kilometrage 주행거리 ";

    /// <summary>Headers of the time since a unit's previous repair.</summary>
    public const string Gaps =
        " timebetweenfailures timebetweenfailure timebetweenrepairs tbf interarrivaltime gaptime timesincelastfailure "
        + "betweenfailures timesincelastrepair ";

    /// <summary>Headers of the units shipped.</summary>
    public const string Shipments = " shipped shipments sumshipped unitsshipped shippedunits qtyshipped quantityshipped shippedqty "
        + "shippedquantity shipqty shipquantity numbershipped totalshipped unitssold soldunits qtysold quantitysold soldqty numbersold "
        + "salesqty salesquantity salesunits salesvolume lotsize batchsize quantityservice 출하량 출하수량 판매량 판매수량 ";

    /// <summary>Headers that may be the units shipped, or a date or a sum of money.</summary>
    private const string LooseShipments =
        " sold sales ship shipment volume installed delivered produced population verkauft geliefert ausgeliefert absatz ventes 출하 판매 ";

    /// <summary>Headers of a count of failed units.</summary>
    public const string Returns = " failures failed numberfailed numberfailures nfailed returns returned claims numberclaims claimcount "
        + "qtyreturned quantityreturned unitsreturned returnqty returnedqty returnedunits numberreturns retouren 반품수량 ";

    /// <summary>Words that leave a unit's meaning as it is, as in "operating hours".</summary>
    private const string BesideUnit =
        " service operating operation running run use used engine flight failure fail elapsed total count number ";

    public static bool MayBeShipments(Heading heading) => (Shipments + LooseShipments).Has(heading.Bare);

    public static bool Matches(Heading heading, ColumnRole role) => Rank(heading, role) != NoMatch;

    /// <summary>How good a claim a header has to a role, from 0 for the best.</summary>
    public static int Rank(Heading heading, ColumnRole role)
    {
        int rank = Array.FindIndex(Lists(role), list => role.IsDate()
            ? list.Has(heading.DateStem)
            : list.Has(heading.Key) || list.Has(heading.Bare) || (TakesUnit(role) && list.Has(heading.Stem)));
        bool isUnit = heading.Unit is not null && (heading.Stem.Length == 0 || BesideUnit.Has(heading.Stem));
        return rank >= 0 ? rank : role switch
        {
            ColumnRole.Sold when heading.SaysDate && heading.DateStem.Length == 0 => PlainDate,
            ColumnRole.Time when isUnit => heading.Unit!.Days is null ? 2 : 1,
            ColumnRole.Time when Meters.Has(heading.Stem) => 3,
            ColumnRole.Usage when isUnit && heading.Unit!.Days is null or < 1 => 1,
            _ => NoMatch,
        };
    }

    private static string[] Lists(ColumnRole role) => role switch
    {
        ColumnRole.Sold =>
        [
            " service inservice servicestart warrantystart registration registered install installed installation commissioned "
                + "commissioning activation activated inbetriebnahme zulassung 설치 등록 ",
            " sold sale sales selling purchase purchased retail verkauf verkaufs verkauft kauf vente venta venda vendita 판매 구매 "
                + "구입 販売 ",
            " ship shipped shipment shipping delivery delivered dispatch dispatched liefer lieferung versand livraison 출하 출고 "
                + "出荷 ",
            " invoice order start cohort ",
        ],
        ColumnRole.Failed =>
        [
            " failed failure fail fault breakdown incident ausfall ausfalls schaden schadens panne defaillance fallo falla "
                + "falha guasto 고장 故障 ",
            " repair repaired return returned replacement replaced removal removed reparatur retoure retour reparation 수리 반품 ",
            " claim claimed rma complaint reklamation reklamations reclamation 클레임 ",
            " report reported received notified notification melde meldung 접수 ",
            " end event ",
        ],
        ColumnRole.Reported =>
        [
            " report reported reporting claimreported notified notification melde meldung 접수 ",
            " claim claimed received claimreceived submitted filed entered ",
        ],
        ColumnRole.Produced =>
        [
            " produced production prod manufacture manufactured manufacturing mfg mfd build built assembly herstell "
                + "herstellung produktion produktions fabrication 생산 제조 製造 ",
        ],
        ColumnRole.Ended =>
        [
            " ended retired retirement retire removed removal scrapped scrap scrappage decommissioned decommission decommissioning "
                + "disposed disposal withdrawn outservice serviceend endservice ausgemustert stillgelegt stilllegung verschrottet 폐기 ",
        ],
        ColumnRole.Replacement =>
        [
            " replacementserial replacementserialno replacementserialnumber replacementsn replacementid replacementunit newserial "
                + "newserialno newserialnumber newsn replacedby replacedbyserial replacedwith exchangeserial swapserial serialout "
                + "outgoingserial ersatzseriennummer neueseriennummer ",
        ],
        ColumnRole.Time =>
        [
            " time times t age life lifetime lifetimes lifelength duration ttf timefailure failuretime failuretimes failtime "
                + "agefailure failureage timeevent eventtime survivaltime timeservice servicetime servicelife ageservice "
                + "operatingtime runtime runningtime stateendtime timefs timefailed timefailuresuspension stop tstop futime exit "
                + "stoptime stopage "
                + "exitage zeit alter lebensdauer laufzeit betriebszeit ausfallzeit temps duree tiempo tempo 수명 사용시간 고장시간 가동시간 사용기간 "
                + "時間 " + Gaps,
        ],
        ColumnRole.Start =>
        [
            " start lower left from starttime startage timestart lowerbound lowerlimit lowertime intervalstart lo low l " + LastInspected,
        ],
        ColumnRole.End => [" end upper right to endtime endage timeend upperbound upperlimit uppertime intervalend hi high r "],
        ColumnRole.Entry => [" entry entryage entrytime ageentry truncation lefttruncation truncationtime truncationage truncated tstart "],
        ColumnRole.Status =>
        [
            " status event failed failure fail isfailed hasfailed isfailure state statefs fs eventtype failurestatus "
                + "failureflag failflag eventflag eventobserved observed delta zustand ausfall ausgefallen statut etat estado 상태 "
                + "고장여부 状態 " + Censored + Unclear,
            " outcome result condition type indicator returned claimed ",
        ],
        ColumnRole.Count =>
        [
            " count counts quantity qty n freq frequency units numberunits nunits numunits nounits unitcount numberstate "
                + "sumqty sumquantity sumunits anzahl menge stuck stuckzahl quantite nombre cantidad 수량 대수 개수 数量" + Shipments,
            LooseShipments + Returns,
        ],
        ColumnRole.Survivors =>
        [
            " survivors survived surviving suspensions suspended censored numbercensored numbersuspended ncensored running "
                + "working stillservice stillrunning stillworking unfailed numbersurvivors numbersuspensions ",
        ],
        ColumnRole.AtRisk => [" risk atrisk nrisk numberrisk numberatrisk unitsrisk riskset "],
        ColumnRole.Inspected => [" inspected numberinspected unitsinspected ninspected examined checked "],
        ColumnRole.Exposure => [" exposure totalexposure totaltimetest timetest unithours devicehours unitdays drivedays unityears "],
        ColumnRole.Suspended or ColumnRole.AgeUnit or ColumnRole.Term => [],
        ColumnRole.Id =>
        [
            " serial serialno serialnr serialnum serialnumber serialid sn vin imei unitserial productserial seriennummer "
                + "seriennr serie numeroserie 일련번호 시리얼 시리얼번호 제조번호 ",
            " unit unitid unitno unitnumber asset assetid system systemid machine machineid engine engineid vehicle vehicleid "
                + "device deviceid equipment equipmentid chassis ",
            " id ",
            Lots,
        ],
        ColumnRole.Cost =>
        [
            " totalcost claimcost costclaim warrantycost ",
            " cost costs repaircost kosten cout coste costo custo 비용 수리비 費用 ",
            " claimamount claimamt amountpaid amtpaid paidamount paidamt totalpaid paid amount betrag 금액 ",
        ],
        ColumnRole.Usage => [Meters],
        _ =>
        [
            " mode failuremode failmode modefailure ausfallart 고장모드 고장유형 ",
            " cause failurecause causefailure failurecode faultcode failuretype defect ursache ",
            " component failedpart subsetid ",
        ],
    };

    private static bool TakesUnit(ColumnRole role) =>
        role is ColumnRole.Exposure or ColumnRole.Time or ColumnRole.Start or ColumnRole.End or ColumnRole.Entry or ColumnRole.Cost
            or ColumnRole.Usage;
}
