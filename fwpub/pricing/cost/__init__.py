"""What a customer pays. The calculator on the site repeats this in `site/assets/billing.js`: change both."""
