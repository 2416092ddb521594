#pragma once

#include "models/items/captions.h"

#include <QLabel>
#include <QToolButton>

namespace migrascope {

/// A notice across the top of a page. Hidden while it has none.
class Banner : public QWidget {
    Q_OBJECT

public:
    /// The button leads to the notice's span, or closes the banner.
    enum class Button { Show, Dismiss };

    explicit Banner(Button button = Button::Show);

    void setNotice(const std::optional<Notice> &notice);
    QString text() const { return m_notice.text; }

signals:
    void spanRequested(const migrascope::Span &span);

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    Button m_kind;
    Notice m_notice;
    QLabel *m_label;
    QToolButton *m_button;
};

} // namespace migrascope
