<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>flashbed</groupId>
    <artifactId>flashbed-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>device-sim</artifactId>
  <description>Flash: block devices, NAND rules, timing, wear and the conventional SSD.</description>

  <dependencies>
    <dependency>
      <groupId>org.rocksdb</groupId>
      <artifactId>rocksdbjni</artifactId>
    </dependency>
    <dependency>
      <groupId>flashbed</groupId>
      <artifactId>common</artifactId>
    </dependency>
  </dependencies>
</project>
