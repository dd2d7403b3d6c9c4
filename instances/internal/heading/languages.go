package heading

// foreign adds to the vocabulary, a line a language or two. An underscore joins the words of one heading.
var foreign = map[meaning]string{
	{Job, Sure}: `auftrag auftragsnummer auftrags_nr trabajo travail lavoro trabalho zadanie работа робота iş iş_no
		工件 工件号 工件编号 作业 作業 ジョブ 仕事 작업 pekerjaan opdracht công_việc مهمة وظيفة کار εργασία úloha úkol jobb lucrare munka työ कार्य งาน`,
	{Job, Likely}: `tarea pedido orden producto pieza tâche commande produit pièce tarefa ordem produto peça aufgabe produkt
		compito ordine commessa prodotto attività zlecenie zamówienie задача задание заказ деталь изделие завдання замовлення
		görev sipariş ürün parça 任务 任務 订单 訂單 工单 工單 产品 タスク 注文 製品 주문 제품 tugas pesanan produk taak
		đơn_hàng nhiệm_vụ المهمة العمل طلب سفارش παραγγελία zakázka uppgift opgave oppgave sarcina comanda feladat`,
	{Job, Guessed}: `número numéro nummer lp номер 编号 編號 序号 番号 번호 nomor stt`,
	{Name, Sure}:   `nombre nom nome nazwa название наименование назва isim adı 名称 名稱 名前 이름 nama naam tên الاسم نام όνομα název`,
	{Step, Sure}: `arbeitsgang vorgang operación operação opération operazione operacja операция операція operasyon
		工序 工序号 工程 공정 operasi bewerking công_đoạn العملية عملیات operace`,
	{Machine, Sure}: `maschine máquina macchina maszyna машина станок верстат makine makina tezgah 机器 機器 机器号 机床 设备 機台
		機械 マシン 기계 설비 mesin máy آلة الآلة ماشین μηχανή stroj maskin maskine kone mașina utilaj gép मशीन เครื่องจักร`,
	{Machine, Likely}: `recurso ressource risorsa arbeitsplatz stanowisko оборудование
		posto_de_trabalho centro_de_trabalho puesto_de_trabajo centro_de_trabajo poste_de_travail centro_di_lavoro`,
	{Duration, Sure}: `dauer bearbeitungszeit bearbeitungsdauer prozesszeit duración duraciones tiempo_de_proceso tiempo_de_procesamiento
		tiempo_de_procesado tiempo_de_ejecución durée durée_de_traitement temps_de_traitement temps_opératoire temps_d_exécution
		duração tempo_de_processamento tempo_de_processo tempo_de_execução tempo_de_produção
		durata tempo_di_lavorazione tempo_di_processamento tempo_di_esecuzione tempo_di_elaborazione
		czas_trwania czas_wykonania czas_wykonywania czas_przetwarzania czas_obróbki czas_realizacji
		длительность продолжительность время_обработки время_выполнения трудоёмкость тривалість час_обробки час_виконання
		süre işlem_süresi işlem_zamanı işleme_süresi proses_süresi 加工时间 加工時間 处理时间 處理時間 処理時間 作業時間 所要時間 工时 工時 时长
		처리_시간 가공_시간 작업_시간 소요_시간 durasi waktu_proses waktu_pemrosesan waktu_pengerjaan lama_proses
		duur bewerkingstijd verwerkingstijd procestijd thời_gian_xử_lý thời_gian_gia_công thời_gian_thực_hiện thời_lượng
		المدة مدة وقت_المعالجة زمن_المعالجة زمن_التشغيل وقت_التشغيل مدت مدت_زمان زمان_پردازش
		διάρκεια χρόνος_επεξεργασίας doba_zpracování doba_trvání trvání čas_zpracování
		tempo_de_fabricação tempo_de_operação tiempo_de_fabricación tiempo_de_operación tiempo_de_producción temps_de_fabrication
		bearbetningstid behandlingstid procestid varaktighet varighed varighet timp_de_procesare timp_de_prelucrare timp_de_execuție
		műveleti_idő megmunkálási_idő feldolgozási_idő időtartam kesto käsittelyaika प्रसंस्करण_समय अवधि เวลาผลิต เวลาดำเนินการ`,
	{Duration, Likely}: `zeit tiempo temps tempo czas время час zaman 时间 時間 시간 waktu tijd thời_gian الوقت الزمن زمان χρόνος čas doba
		tid timp idő समय เวลา`,
	{Weight, Sure}: `gewicht gewichtung peso ponderación poids waga вес вага ağırlık 权重 權重 重み 가중치 bobot weging
		trọng_số الوزن وزن βάρος βαρύτητα váha vikt vægt vekt pondere súly paino भार น้ำหนัก`,
	{Weight, Likely}: `penalización penalidad penalidade multa pénalité penalità kara штраф важность ceza önem importancia`,
	{Weight, Guessed}: `priorità prioritet prioritate priorität prioridad prioridade priorité priorytet
		приоритет пріоритет öncelik 优先级 優先度 優先級 우선순위
		prioritas prioriteit ưu_tiên الأولوية اولویت προτεραιότητα`,
	{Due, Sure}: `termin liefertermin lieferdatum fälligkeit fälligkeitsdatum fällig fecha_de_entrega fecha_límite fecha_de_vencimiento
		échéance date_d_échéance date_due date_limite date_de_livraison prazo prazo_de_entrega data_de_entrega data_limite data_devida
		date_de_fin_souhaitée date_souhaitée date_promise
		scadenza data_di_scadenza data_di_consegna termin_zakończenia termin_wykonania termin_realizacji termin_dostawy
		срок директивный_срок срок_выполнения срок_сдачи крайний_срок дедлайн термін термін_виконання
		teslim_tarihi teslim_zamanı teslim_süresi termin_tarihi 交货期 交貨期 交期 交货时间 交货日期 截止时间 截止日期 到期日 納期 期限 締切
		납기 납기일 마감 마감일 tenggat tenggat_waktu batas_waktu jatuh_tempo levertijd leverdatum vervaldatum
		määräaika eräpäivä thời_hạn_hoàn_thành thời_hạn_giao_hàng thời_điểm_phải_hoàn_thành
		thời_hạn hạn_chót hạn_giao ngày_giao_hàng ngày_đến_hạn تاريخ_الاستحقاق موعد_التسليم تاريخ_التسليم موعد_تحویل مهلت سررسید
		προθεσμία ημερομηνία_παράδοσης termín_dokončení termín_dodání
		leveransdatum leveranstid förfallodatum leveringsdato termen termen_de_livrare határidő नियत_तिथि समय_सीमा กำหนดส่ง`,
	{Due, Likely}:  `frist plazo plazo_de_entrega vencimiento vencimento délai`,
	{Due, Guessed}: `entrega consegna`,
	{Release, Sure}: `freigabe freigabezeit freigabetermin fecha_de_liberación tiempo_de_liberación data_de_liberação liberação
		date_de_disponibilité data_di_rilascio tempo_di_rilascio rilascio czas_gotowości termin_gotowości termin_dostępności
		время_готовности время_поступления момент_поступления час_надходження hazır_olma_zamanı serbest_kalma_zamanı
		释放时间 釋放時間 リリース時刻 開始可能時刻 투입_시간 waktu_siap vrijgave thời_điểm_sẵn_sàng وقت_الجاهزية زمان_آمادگی termín_dostupnosti`,
	{Release, Likely}: `ankunft ankunftszeit llegada tiempo_de_llegada fecha_de_llegada chegada tempo_de_chegada data_de_chegada arrivée
		date_d_arrivée arrivo tempo_di_arrivo czas_przybycia geliş_zamanı varış_zamanı 到达时间 到達時間 到着時刻 도착_시간 waktu_kedatangan
		aankomsttijd thời_gian_đến وقت_الوصول زمان_ورود χρόνος_άφιξης příchod`,
	{Setup, Sure}: `rüstzeit rüsten umrüstzeit tiempo_de_preparación tiempo_de_cambio tempo_de_preparação temps_de_réglage
		temps_de_changement tempo_di_attrezzaggio czas_przezbrojenia время_переналадки время_наладки час_переналагодження
		hazırlık_süresi ayar_süresi 准备时间 準備時間 换模时间 换型时间 设置时间 調整時間 调整时间 整備時間 段取り時間 段取時間 준비_시간 셋업_시간
		waktu_persiapan omsteltijd insteltijd thời_gian_chuẩn_bị وقت_الإعداد زمان_آماده_سازی χρόνος_προετοιμασίας doba_seřízení`,
	{Group, Sure}: `familie gruppe familia grupo famille groupe famiglia gruppo rodzina grupa семейство группа група aile grup
		组 组别 产品族 グループ 그룹 kelompok groep nhóm المجموعة گروه ομάδα skupina`,
	{Precedence, Sure}: `vorgänger nachfolger predecesor predecesora predecesores precedencia predecessora predecessores precedência
		prédécesseur antécédent predecessore predecessori precedenza precedenze poprzednik poprzedniki предшественник предшественники
		попередник öncül 紧前工序 前置任务 紧前任务 先行作業 선행_작업 pendahulu voorganger công_việc_trước السابقة پیش_نیاز předchůdce`,
	{Route, Sure}:    `maschinenfolge ruta secuencia_de_máquinas roteiro sequência_de_máquinas gamme marszruta маршрут rota 工艺路线 加工顺序`,
	{Quantity, Sure}: `menge cantidad quantidade quantité quantità ilość количество miktar adet 数量 數量 수량 aantal số_lượng`,
	{Ignored, Sure}:  `bemerkung kunde cliente observação uwagi примечание 备注 備考`,
}

// A Statistic is what a row or a column of summaries holds.
type Statistic string

// The statistics.
const (
	Sum     Statistic = "total"
	Mean    Statistic = "average"
	Most    Statistic = "maximum"
	Least   Statistic = "minimum"
	Median  Statistic = "median"
	Count   Statistic = "count"
	Scatter Statistic = "standard deviation"
)

var statisticWords = map[Statistic]string{
	Sum: `total totals subtotal sum Σ summe gesamt insgesamt zwischensumme suma totales soma totais somme totaux totale somma razem łącznie
		итого всего сумма разом всього сума toplam 合计 合計 总计 總計 总和 小计 小計 計 합계 총계 jumlah totaal som tổng
		summa totalt összesen कुल รวม المجموع مجموع الإجمالي جمع
		σύνολο άθροισμα celkem součet`,
	Mean: `average averages avg mean mittelwert durchschnitt promedio media moyenne średnia среднее середнє ortalama 平均 平均值 平均値 평균
		rata_rata rerata gemiddelde trung_bình المتوسط متوسط میانگین μέσος_όρος průměr medel medelvärde genomsnitt medie átlag औसत`,
	Most:    `max maximum highest longest largest latest máximo massimo maksimum максимум макс 最大 最大值 최대 μέγιστο`,
	Least:   `min minimum lowest shortest smallest earliest mínimo минимум 最小 最小值 최소 ελάχιστο`,
	Median:  `median mediana médiane медиана 中位数 中央値`,
	Count:   `count anzahl`,
	Scatter: `sd std stdev stddev deviation standardabweichung desviación desvio écart_type`,
}

var unitWords = map[string]string{
	Seconds: `s sec secs seconds sek sekunden seg segundos secondes secondi sekundy сек секунды sn saniye 秒 초 detik giây`,
	Minutes: `min mins minutes minuten minutos minuti minuty мин минуты минут хв dk dakika 分 分钟 分鐘 분 menit phút دقيقة λεπτά`,
	Hours: `h hr hrs hour hours std stunden horas heures ore godz godziny ч часы часов часа год saat 小时 小時 jam uur uren giờ ساعة ساعت
		ώρες hod hodiny`,
	Days:  `day days tage tagen días jours giorni dni дни дней дня дн дні днів gün 天 日 일 hari dagen ngày يوم أيام روز ημέρες dny`,
	Weeks: `week weeks wk wks wochen semanas semaines settimane tygodnie недели недель hafta 周 週 주 minggu weken tuần`,
}

// After a number, these are units too. In a heading they more often mean something else.
var shortUnitWords = map[string]string{
	Seconds: `second с`, Minutes: `m mn minute minuto minut`, Hours: `stunde hora heure ora час 時間 시간`,
	Days: `d tag día jour giorno dzień день dag`, Weeks: `w woche semana semaine`,
}
