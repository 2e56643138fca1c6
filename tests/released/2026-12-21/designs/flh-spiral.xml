<?xml version="1.0" encoding="UTF-8"?>
<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2" date="2026-01-15" time="09:00:00">
  <Units><Imperial linearUnit="USSurveyFoot" areaUnit="squareFoot" volumeUnit="cubicYard" temperatureUnit="fahrenheit" pressureUnit="inHG"/></Units>
  <Alignments>
    <Alignment name="Forest Road 12" length="750" staStart="4000">
      <CoordGeom>
        <Line length="200">
          <Start>1420000.0000 2910000.0000</Start>
          <End>1420157.6022 2910123.1323</End>
        </Line>
        <Spiral spiType="clothoid" length="300" rot="cw" radiusStart="INF" radiusEnd="1100">
          <Start>1420157.6022 2910123.1323</Start>
          <PI>1420315.3581 2910246.3847</PI>
          <End>1420385.1819 2910318.2189</End>
        </Spiral>
        <Curve rot="cw" radius="1100" length="250">
          <Start>1420385.1819 2910318.2189</Start>
          <Center>1419596.4055 2911084.9208</Center>
          <End>1420537.6524 2910515.6631</End>
        </Curve>
      </CoordGeom>
      <Profile>
        <ProfAlign name="Profile grade">
          <PVI>4000 8126.00</PVI>
          <ParaCurve length="400">4380 8118.40</ParaCurve>
          <PVI>4750 8116.55</PVI>
        </ProfAlign>
        <ProfSurf name="Existing ground">
          <PntList2D>4000 8122 4225 8117 4250 8114.5 4285 8098 4345 8096 4410 8097.5 4440 8111 4470 8113.5 4750 8113</PntList2D>
        </ProfSurf>
      </Profile>
    </Alignment>
  </Alignments>
</LandXML>
