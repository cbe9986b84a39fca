<?xml version="1.0" encoding="UTF-8"?>
<t:tides xmlns:t="urn:example:tides">
  <!-- marées 🌊 -->
  <t:港 name='Brest' height="4.2">&#x2192; &lt;<![CDATA[a < b]]></t:港>
</t:tides>
