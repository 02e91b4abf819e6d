/** Runs a batch on Apache Spark. */
package quince.cluster.internal;
