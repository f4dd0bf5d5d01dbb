/* SPDX-License-Identifier: GPL-2.0-only */
/* One panel, and how the parts of the driver call each other */
#ifndef CMI_PANEL_H
#define CMI_PANEL_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>

#include "cmi-compat.h"
#include "cmi-io.h"
#include "cmi-mode.h"
#include "cmi-rules.h"

struct cmi_gate;
struct cmi_inverter;

/**
 * struct cmi_config - what the device tree says, checked against the model
 * @mapping: the LVDS data mapping
 * @modes: the modes to offer, the preferred one first
 * @num_modes: how many of them
 * @orientation: the rotation that is left for user space to do
 * @rpf: the panel turns the picture itself
 * @has_inverter: the built-in inverter is wired
 * @has_gate: the panel's I2C bus is wired
 * @delay_ms: how long to wait, indexed by &enum cmi_delay
 */
struct cmi_config {
	const struct cmi_mapping_info *mapping;
	struct drm_display_mode modes[CMI_NUM_RATES];
	int num_modes;
	enum drm_panel_orientation orientation;
	bool rpf;
	bool has_inverter;
	bool has_gate;
	u32 delay_ms[CMI_NUM_DELAYS];
};

enum cmi_state {
	CMI_OFF,
	CMI_POWERED,
	CMI_LIT,
};

/**
 * struct cmi_status - what sysfs shows, which must not wait for a sequence to end
 * @state: how far the panel is on
 * @mode: the mode that it is powered for, or empty if that is not known
 * @mode_error: the limit that the mode breaks, or empty
 * @interval_us: the last measurements, or -1
 * @overruns: how many measurements passed their maximum
 */
struct cmi_status {
	enum cmi_state state;
	char mode[32];
	char mode_error[CMI_REASON_LEN];
	s64 interval_us[CMI_T6 + 1];
	unsigned int overruns;
};

/**
 * struct cmi_panel - one panel
 * @base: the DRM panel. Its backlight stays unset, or the core would light an illegal mode.
 * @dev: the platform device
 * @model: its datasheet
 * @config: its device tree
 * @supply: VCC
 * @pins: the option pins that are wired
 * @backlight: the board's, or the inverter's, or NULL
 * @inverter: NULL unless wired
 * @gate: NULL unless wired
 * @relink: makes the device links that had to wait for a probe to end
 * @risen_at: when a supply that probe found on is sure to be valid, or 0
 * @lock: serialises the sequence and guards the members down to @dark_at. It is taken before
 *	the backlight's, the inverter's, the gate's and @status_lock.
 * @levels: the option pins' levels while the panel is powered
 * @prepared: DRM has prepared the panel. A powered panel that it has not is the bootloader's.
 * @enabled: DRM has enabled the panel, so LVDS runs
 * @keep_dark: the mode or a pin is wrong, so this cycle gets no backlight
 * @light_stuck: the backlight refused to go off, so each later step tries again
 * @system_down: the system is going to sleep or shutting down, so nothing may finish later
 * @valid_at: when T2 began, or 0 once it is measured
 * @lvds_off_at: when T3 began at the earliest, or 0
 * @dark_at: when T6 began
 * @status_lock: guards the members below. @status is written under @lock too.
 * @status: what sysfs shows
 * @connector: the panel's connector, valid only while @connector_dev is registered
 * @connector_dev: a reference to that connector's sysfs device
 * @display: a reference to the device whose driver made that connector
 */
struct cmi_panel {
	struct drm_panel base;
	struct device *dev;
	const struct cmi_model *model;
	struct cmi_config config;

	struct cmi_supply supply;
	struct gpio_desc *pins[CMI_NUM_PINS];
	struct backlight_device *backlight;
	struct cmi_inverter *inverter;
	struct cmi_gate *gate;
	struct delayed_work relink;
	ktime_t risen_at;

	struct mutex lock;	/* the sequence */
	bool levels[CMI_NUM_PINS];
	bool prepared;
	bool enabled;
	bool keep_dark;
	bool light_stuck;
	bool system_down;
	ktime_t valid_at;
	ktime_t lvds_off_at;
	ktime_t dark_at;

	struct mutex status_lock;	/* never held across a wait */
	struct cmi_status status;
	struct drm_connector *connector;
	struct device *connector_dev;
	struct device *display;
};

static inline ktime_t cmi_after(const struct cmi_panel *cmi, ktime_t edge, enum cmi_delay delay)
{
	return ktime_add_ms(edge, cmi->config.delay_ms[delay]);
}

static inline bool cmi_has_connector(struct cmi_panel *cmi)
{
	lockdep_assert_held(&cmi->status_lock);
	return cmi->connector_dev && device_is_registered(cmi->connector_dev);
}

/* cmi-of.c */
int cmi_of_parse(struct cmi_panel *cmi);

/* cmi-drm.c */
extern const struct drm_panel_funcs cmi_drm_funcs;
void cmi_drm_init(struct cmi_panel *cmi);
void cmi_drm_release(struct cmi_panel *cmi);

/* cmi-power.c */
int cmi_power_adopt(struct cmi_panel *cmi);
int cmi_power_prepare(struct cmi_panel *cmi, const struct drm_display_mode *mode);
int cmi_power_enable(struct cmi_panel *cmi);
void cmi_power_disable(struct cmi_panel *cmi);
void cmi_power_unprepare(struct cmi_panel *cmi);
int cmi_power_set_option(struct cmi_panel *cmi, enum cmi_pin pin, bool level);
void cmi_power_suspend(struct cmi_panel *cmi);
void cmi_power_resume(struct cmi_panel *cmi);
void cmi_power_shutdown(struct cmi_panel *cmi);
void cmi_power_remove(struct cmi_panel *cmi);

/* cmi-inverter.c. All but the first do nothing, and succeed, if the inverter is NULL. */
int cmi_inverter_probe(struct cmi_panel *cmi);
int cmi_inverter_adopt(struct cmi_inverter *inv);
int cmi_inverter_request(struct cmi_inverter *inv, enum cmi_stage stage);
void cmi_inverter_settle(struct cmi_inverter *inv);

/* cmi-gate.c. All but the first do nothing if the gate is NULL. */
int cmi_gate_probe(struct cmi_panel *cmi);
void cmi_gate_open(struct cmi_gate *gate);
void cmi_gate_close(struct cmi_gate *gate);

/* cmi-sysfs.c */
extern const struct attribute_group *cmi_groups[];

#endif
