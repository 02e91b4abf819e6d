package quince.cli.internal.batch;

import java.io.Serializable;
import quince.solver.Verdict;

/**
 * One verdict of a job.
 *
 * @param remarks the warnings and notes that came with it
 */
public record JobVerdict(
    Verdict verdict, String formula, String reason, String engine, double seconds, String remarks)
    implements Serializable {}
