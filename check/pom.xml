<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>quince</groupId>
    <artifactId>quince</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>quince-check</artifactId>
  <description>The methods of model checking, and their evidence.</description>

  <properties>
    <quince.fixtures>../base/src/fixtures/java,src/fixtures/java</quince.fixtures>
  </properties>

  <dependencies>
    <dependency>
      <groupId>quince</groupId>
      <artifactId>quince-translate</artifactId>
    </dependency>
    <dependency>
      <groupId>quince</groupId>
      <artifactId>quince-games</artifactId>
    </dependency>
  </dependencies>
</project>
