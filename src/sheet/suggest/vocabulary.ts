import { MARKETS } from '../../markets/index.js';

// A heading is understood only if each of its words is here. A word that is missing makes a doubt, never a misreading.

const QUANTITIES = {
  band: 'band bands bande banda bandas 频段 频带 頻段 頻帶 波段 バンド 帯域 대역',
  mode: 'mode modes modulation modulacion modulazione modus betriebsart modo modalita 模式 调制 調變 モード 変調 모드',
  radio: 'radio',
  frequency:
    'frequency frequencies freq f fc frequenz frequence frecuencia frequenza 頻点 频率 頻率 频点 周波数 주파수',
  distance:
    'distance dist separation sep r d abstand entfernung distancia distanza separacion separazione 이격 離隔 距离 距離 间距 거리',
  power: 'power pwr p pt pout pmax leistung puissance potencia potenza 功率 電力 전력 출력',
  eirp: 'eirp pg pire 等效全向辐射 等效全向輻射',
  erp: 'erp 有效辐射 有效輻射',
  field: 'field strength 场强 場強 电场强度 電界強度',
  gain: 'gain gains g gt gant gewinn ganancia guadagno 增益 利得 이득',
  tolerance:
    'tolerance tol toleranz tolerancia tolleranza 오차 공차 許容差 許容偏差 容差 公差 误差 誤差 偏差 variation',
  loss: 'loss losses verlust dampfung perte pertes perdida perdidas perdita perdite 손실 损耗 損耗 线损 損失',
  duty: 'duty tastgrad tastverhaltnis 듀티 占空比 佔空比 デューティ',
  chains: 'chains antennas ntx nant 链路数 天线数',
  correlated: 'correlated',
  reflection: 'reflection',
  density: 'density pd s leistungsdichte densite densidad densita dichte 密度 밀도',
  sar: 'reportedsar',
  placement: 'placement',
  cap: 'cap',
  limit:
    'limit limits threshold thresholds exclusion exemption exempt requirement pth allowed permitted permissible grenzwert limite limites 基準 한계 限值 限制 限度 기준',
  ratio: 'ratio ratios fraction percent percentage 比值 比率',
  result:
    'result results verdict pass fail compliance compliant complies conclusion ergebnis resultat resultado risultato esito bewertung 결과 판정 結論 结果 結果 结论 判定',
};

const QUALIFIERS = {
  tuneup: 'tune tuneup turn turnup 调谐 調諧',
  target:
    'target nominal rated declared nominale nenn soll objetivo cible 목표 정격 定格 目标 目標 标称 標稱 额定 額定',
  including: 'with including incl include includes plus 含 包含',
  max: 'max maximum maximal maximale maxima maximo massima massimo highest high upper stop end worst 最大 最高 上限 최대',
  min: 'min minimum lowest low lower start 最小 最低 下限',
  mid: 'mid middle',
  measured:
    'measured measurement measuring meas reading gemessen gemessene mesure mesuree medida misurata 측정 実測 实测 實測 测量 量測 測定',
  calculated:
    'calculated calculation calc predicted prediction estimated safe safety required berechnet berechnete calculee calculada calcolata 계산 计算 計算 安全',
  peak: 'peak pk burst 峰值',
  average: 'average averaged avg av mean rms mittlere moyenne media 평균 平均',
  timed: 'time frame 时间',
  total: 'total sum combined subtotal gesamt σ 总 總 合计 合計 总计 总和',
  each: 'per each single 每 单 單',
  directional: 'directional 方向性 定向',
  conducted: 'conducted cond conduite conducida condotta leitungsgebunden 전도 伝導 传导 傳導',
  radiated: 'radiated 辐射 輻射',
  antenna: 'antenna ant port ports path core antenne antennen antena 天线 天線 空中線 アンテナ 안테나',
  chain: 'chain 链路',
  mimo: 'mimo',
  count: 'number no num 数',
  amount: 'count qty quantity 数量',
  range: 'range bereich plage rango gamma 범위 uplink ul 范围 範圍',
  test: 'test tested 测试 測試',
  channel: 'channel ch chan kanal canal canale チャネル チャンネル 채널 信道 通道 頻道',
  exposure: 'mpe sar exposure',
};

/** Words for what has no part in the calculation. */
const BYSTANDERS = {
  technology:
    'technology technologies technologie tecnologia tech system standard protocol function service transmitter description 制式 技术',
  network: 'lte nr wcdma umts gsm',
  type: 'type name 类型 類型 名称',
  remarks:
    'remark remarks note notes comment comments bemerkung bemerkungen remarque remarques observaciones 备注 備註 備考 说明 비고',
  maker:
    'manufacturer manufacturers manufacturing manufacture vendor applicant customer client production factory 厂家 制造商',
  // Harmless with no unit, as in "RB Offset" and "Power Class".
  relative: 'offset class reference ref',
  harmless: `rate datarate mcs bandwidth bw width rb setting margin item index id serial sn sample model part
    brand connector polarization polarisation pol attenuator attenuation atten equipment project rev revision cal due date temperature temp humidity voltage engineer
    operator tester clause rule downlink dl rx arfcn earfcn uarfcn 速率 带宽 頻寬 序号 编号 设置 余量 日期 温度 型号`,
};

const FILLERS = `the of for to at by in into scale electric and or de du di la le della del an am der en rf tx transmit transmitted transmitting transmission output input
  log operate operating operation factor kabel cavo 허용 케이블 ケーブル 給電線 评估 評估 評価 평가 up cycle cable feeder ground data value level case center centre carrier unit units eut dut evaluation assessment
  evaluated recommended terminal user body human general population public uncontrolled controlled occupational sende ausgangs sortie salida uscita
  输出 輸出 出力 发射 發射 工作 方式 值 评估 线缆 电缆 中心 送信 ${MARKETS.map(({ id, name }) => `${id} ${name}`).join(' ')}`;

export type Concept = keyof typeof QUANTITIES | keyof typeof QUALIFIERS | keyof typeof BYSTANDERS;

export const isQualifier = (concept: Concept): boolean => concept in QUALIFIERS;
export const isQuantity = (concept: Concept): boolean => concept in QUANTITIES;

/** What each word stands for; `null` for one that adds nothing. */
export const WORDS = new Map<string, Concept | null>(
  [...Object.entries({ ...QUANTITIES, ...QUALIFIERS, ...BYSTANDERS }), [null, FILLERS] as const].flatMap(
    ([concept, words]) => words.split(/\s+/).map((word) => [word.toLowerCase(), concept as Concept | null] as const),
  ),
);
