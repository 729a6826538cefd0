<?xml version="1.0" encoding="UTF-8"?>
<!-- Names the MALLET release that the benchmarks run against; Maven fetches it with its libraries. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>tempera</groupId>
  <artifactId>mallet-peer</artifactId>
  <version>0</version>
  <packaging>pom</packaging>
  <dependencies>
    <dependency>
      <groupId>cc.mallet</groupId>
      <artifactId>mallet</artifactId>
      <version>2.1.1</version>
    </dependency>
  </dependencies>
</project>
