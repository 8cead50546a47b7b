"""Calendar arithmetic and astronomy: days and dates -> sky -> criteria -> methods -> storage."""
