<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>quince</groupId>
    <artifactId>quince</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>quince-automata</artifactId>
  <description>Word and tree automata and their operations.</description>

  <properties>
    <quince.fixtures>../base/src/fixtures/java</quince.fixtures>
  </properties>

  <dependencies>
    <dependency>
      <groupId>quince</groupId>
      <artifactId>quince-base</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.antlr</groupId>
        <artifactId>antlr4-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
