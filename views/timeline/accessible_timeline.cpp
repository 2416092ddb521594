#include "views/timeline/accessible_timeline.h"

#include "views/timeline/timeline_strip.h"

#include <QAccessibleWidget>

namespace migrascope {

namespace {

/// Its number is the position of the moving end, from 1.
class AccessibleTimeline : public QAccessibleWidget, public QAccessibleValueInterface {
public:
    explicit AccessibleTimeline(TimelineStrip *strip) : QAccessibleWidget(strip, QAccessible::Slider), m_strip(strip) {}

    QString text(QAccessible::Text kind) const override
    {
        return kind == QAccessible::Value ? m_strip->valueText() : QAccessibleWidget::text(kind);
    }

    void *interface_cast(QAccessible::InterfaceType type) override
    {
        if (type == QAccessible::ValueInterface)
            return static_cast<QAccessibleValueInterface *>(this);
        return QAccessibleWidget::interface_cast(type);
    }

    QVariant currentValue() const override { return m_strip->picture().range.moving + 1; }
    void setCurrentValue(const QVariant &value) override { m_strip->selectMigration(value.toInt() - 1); }
    QVariant minimumValue() const override { return 1; }
    QVariant maximumValue() const override { return std::max(m_strip->picture().scale.count(), 1); }
    QVariant minimumStepSize() const override { return 1; }

private:
    TimelineStrip *m_strip;
};

QAccessibleInterface *createAccessibleTimeline(const QString &, QObject *object)
{
    auto *strip = qobject_cast<TimelineStrip *>(object);
    return strip ? new AccessibleTimeline(strip) : nullptr;
}

} // namespace

void installAccessibleTimeline()
{
    QAccessible::installFactory(createAccessibleTimeline);
}

void announceTimelineValue(TimelineStrip &strip)
{
    if (!QAccessible::isActive())
        return;
    QAccessibleValueChangeEvent event(&strip, strip.valueText());
    QAccessible::updateAccessibility(&event);
}

} // namespace migrascope
