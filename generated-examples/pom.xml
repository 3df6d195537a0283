<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.latticewalk</groupId>
    <artifactId>latticewalk-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>latticewalk-generated-examples</artifactId>
  <name>Latticewalk examples</name>

  <properties>
    <module.name>org.latticewalk.examples</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.latticewalk</groupId>
      <artifactId>latticewalk-runtime</artifactId>
    </dependency>
    <!-- Orders the reactor; a project outside it needs only the processor path below. -->
    <dependency>
      <groupId>org.latticewalk</groupId>
      <artifactId>latticewalk-processor</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.latticewalk</groupId>
              <artifactId>latticewalk-processor</artifactId>
              <version>${project.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
