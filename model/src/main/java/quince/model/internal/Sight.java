package quince.model.internal;

import java.util.List;

/**
 * What a quantified name may depend on.
 *
 * @param pooled whether it sees all that any observer sees, or else just what they all can tell
 */
public record Sight(List<String> observers, boolean pooled) {}
