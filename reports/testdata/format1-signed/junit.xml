<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="2" failures="0" errors="0" skipped="0">
  <testsuite name="annexA" tests="1" failures="0" errors="0" skipped="0">
    <properties>
      <property name="virtual" value="true"></property>
    </properties>
    <testcase name="A.3.1 Test 1: level A" classname="annexA" time="33.715">
      <system-out>level A: L = 100 (at least 99), M = 0 (at most 0)</system-out>
    </testcase>
  </testsuite>
  <testsuite name="netzb" tests="1" failures="0" errors="0" skipped="0">
    <properties>
      <property name="virtual" value="true"></property>
    </properties>
    <testcase name="7.5 Power" classname="netzb" time="0.000">
      <system-out>normal: 2 of 2 met</system-out>
    </testcase>
  </testsuite>
</testsuites>
