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

  <dependencies>
    <dependency>
      <groupId>quince</groupId>
      <artifactId>quince-sat</artifactId>
    </dependency>
  </dependencies>
</project>
