<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>quince</groupId>
    <artifactId>quince</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>quince-solver</artifactId>
  <description>The public API, and the planner behind it.</description>

  <properties>
    <quince.fixtures>../base/src/fixtures/java</quince.fixtures>
  </properties>

  <dependencies>
    <dependency>
      <groupId>quince</groupId>
      <artifactId>quince-sat</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.elk</groupId>
      <artifactId>org.eclipse.elk.alg.layered</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.xtext</groupId>
      <artifactId>org.eclipse.xtext.xbase.lib</artifactId>
    </dependency>
  </dependencies>
</project>
