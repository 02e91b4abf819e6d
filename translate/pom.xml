<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>quince</groupId>
    <artifactId>quince</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>quince-translate</artifactId>
  <description>Every logic to QCTL*, and LTL to automata.</description>

  <properties>
    <quince.fixtures>../base/src/fixtures/java</quince.fixtures>
  </properties>

  <dependencies>
    <dependency>
      <groupId>quince</groupId>
      <artifactId>quince-model</artifactId>
    </dependency>
    <dependency>
      <groupId>quince</groupId>
      <artifactId>quince-automata</artifactId>
    </dependency>
  </dependencies>
</project>
