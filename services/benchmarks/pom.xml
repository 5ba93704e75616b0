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

  <artifactId>fettle-benchmarks</artifactId>
  <description>JMH benchmarks of the policies, of fitting, of forecasts and of the simulator, and a report on scheduling</description>

  <properties>
    <jmh.version>1.37</jmh.version>
    <jmh.args>Benchmark</jmh.args>
    <bench.command>org.openjdk.jmh.Main ${jmh.args}</bench.command>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel</artifactId>
      <version>0.20.2</version>
    </dependency>
    <dependency>
      <groupId>io.fettle</groupId>
      <artifactId>fettle-app</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-generator-annprocess</artifactId>
      <version>${jmh.version}</version>
      <scope>provided</scope>
    </dependency>
    <!-- The established solvers that the scheduler is measured against. Neither is in the product. -->
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
      <version>9.15.6755</version>
    </dependency>
    <dependency>
      <groupId>ai.timefold.solver</groupId>
      <artifactId>timefold-solver-core</artifactId>
      <version>1.31.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <proc>full</proc>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.5.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <workingDirectory>${maven.multiModuleProjectDirectory}</workingDirectory>
              <commandlineArgs>-classpath %classpath ${bench.command}</commandlineArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- -Dschedule="orders savings" runs those parts of the scheduling report, and no JMH. -->
    <profile>
      <id>schedule</id>
      <activation>
        <property>
          <name>schedule</name>
        </property>
      </activation>
      <properties>
        <bench.command>-XX:+UseSerialGC -Xmx512m io.fettle.benchmarks.schedule.ScheduleReport ${schedule}</bench.command>
      </properties>
    </profile>
    <!-- -Dpages=100000 measures the dashboard with that many assets, on a running server. -->
    <profile>
      <id>pages</id>
      <activation>
        <property>
          <name>pages</name>
        </property>
      </activation>
      <properties>
        <bench.command>io.fettle.benchmarks.pages.PageReport ${pages}</bench.command>
      </properties>
    </profile>
  </profiles>
</project>
