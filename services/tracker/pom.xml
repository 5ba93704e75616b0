<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.fettle</groupId>
    <artifactId>fettle</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>fettle-tracker</artifactId>
  <description>Turns events into histories and ages</description>

  <dependencies>
    <dependency>
      <groupId>io.fettle</groupId>
      <artifactId>fettle-store</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
