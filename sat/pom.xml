<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>quince</groupId>
    <artifactId>quince</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>quince-sat</artifactId>
  <description>The methods of satisfiability.</description>

  <properties>
    <quince.fixtures>../base/src/fixtures/java,../check/src/fixtures/java</quince.fixtures>
  </properties>

  <dependencies>
    <dependency>
      <groupId>quince</groupId>
      <artifactId>quince-check</artifactId>
    </dependency>
  </dependencies>
</project>
