#pragma once

namespace migrascope {

class TimelineStrip;

/// Makes every TimelineStrip a slider for screen readers.
void installAccessibleTimeline();
void announceTimelineValue(TimelineStrip &strip);

} // namespace migrascope
