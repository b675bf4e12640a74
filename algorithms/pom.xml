<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.queuesmith</groupId>
    <artifactId>queuesmith</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>queuesmith-algorithms</artifactId>
  <description>Search methods as jMetal algorithms, and their plug-in interface</description>

  <properties>
    <module.name>dev.queuesmith.algorithms</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.queuesmith</groupId>
      <artifactId>queuesmith-problems</artifactId>
    </dependency>
    <dependency>
      <groupId>org.uma.jmetal</groupId>
      <artifactId>jmetal-component</artifactId>
    </dependency>
    <dependency>
      <groupId>org.uma.jmetal</groupId>
      <artifactId>jmetal-algorithm</artifactId>
    </dependency>
    <dependency>
      <groupId>org.uma.jmetal</groupId>
      <artifactId>jmetal-problem</artifactId>
      <scope>test</scope>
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
