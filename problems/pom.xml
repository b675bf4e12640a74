<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.queuesmith</groupId>
    <artifactId>queuesmith</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>queuesmith-problems</artifactId>
  <description>Design problems as jMetal problems, and benchmark networks</description>

  <properties>
    <module.name>dev.queuesmith.problems</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.queuesmith</groupId>
      <artifactId>queuesmith-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.uma.jmetal</groupId>
      <artifactId>jmetal-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-lang3</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.queuesmith</groupId>
      <artifactId>queuesmith-core</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
