package dev.winnow.frameworks.shop;

import org.springframework.boot.autoconfigure.SpringBootApplication;

/** An application with no code for Winnow. Spring Boot scans its package. */
@SpringBootApplication
public class Shop {}
